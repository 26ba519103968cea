/**
 * kNN normalisation and weighted local outlier factor. Subtracting the weighted mean of a row's healthy neighbours
 * removes the operating mode. The score is how sparse the healthy residuals are around what is left.
 *
 *     prodrome detect --detector kns-wlof --param search=true --train healthy.csv --data week.csv
 *
 * Kim et al., "Fault Detection Method via k-Nearest Neighbor Normalization and Weight Local Outlier Factor for
 * Circulating Fluidized Bed Boiler with Multimode Process", Energies 15, 6146, 2022. Our departures from it are in
 * docs/reproduction.md.
 */
import { REFERENCE_LIMITS } from '@prodrome/numerics';
import { defineDetector, type Curve, type MemoryRows } from '@prodrome/sdk';
import { z } from 'zod';
import { stage } from '../common/stage.ts';
import { difference } from '../neighbours/difference.ts';
import { outlierFactors, ownNeighbours } from '../neighbours/density.ts';
import { leaveOut } from '../neighbours/leave-out.ts';
import { changeReference, neighbourCount } from '../neighbours/reference.ts';
import { thinnedReference, toReferenceRanges } from '../neighbours/thinning.ts';
import { fitKns, scoreKns, type Counts, type KnsFit } from './model.ts';
import { searchCounts } from './search.ts';

/** Enough for the most neighbours that may be asked for, with a stretch of the history held out. */
const FEWEST_REFERENCE_ROWS = 1000;
/** Residuals have no structure for an exact search to prune by, so its time grows with the square of the rows. */
const USUAL_REFERENCE_ROWS = 100_000;

const knsWlofParams = z.strictObject({
  kNormalise: neighbourCount(
    1,
    15,
    'Neighbours for normalising',
    'How many of the most similar healthy rows give a row’s expected values.',
  ),
  k: neighbourCount(
    1,
    25,
    'Neighbours for density',
    'How many healthy deviations a row’s own deviation is compared with.',
  ),
  search: z.boolean().default(false).meta({
    title: 'Search for both counts',
    description:
      'Tries other counts on made-up faults and keeps those that miss the fewest. Training takes longer.',
  }),
  // Without a default, so that a version which was trained before it existed is reproduced with equal parameters.
  referenceRows: z
    .int()
    .min(FEWEST_REFERENCE_ROWS)
    .max(REFERENCE_LIMITS.rows)
    .optional()
    .meta({
      title: 'Most reference rows',
      description: `A longer history is thinned evenly to this many rows. Time grows at least in step with it. Leave empty for ${USUAL_REFERENCE_ROWS}.`,
    }),
});

interface KnsWlofModel extends KnsFit {
  readonly reference: MemoryRows;
  readonly curves: Curve[];
}

const rowsNeeded = ({ kNormalise, k }: Counts): number => Math.max(kNormalise, k) + 1;

const leftOut = leaveOut<KnsWlofModel>((model, rows, barred, { progress }) =>
  scoreKns(model, model.reference.values, rows.values, {
    barred: toReferenceRanges(barred, rows.count, model.reference.count),
    progress,
  }),
);

export const knsWlof = defineDetector<z.output<typeof knsWlofParams>, KnsWlofModel>({
  manifest: {
    id: 'kns-wlof',
    name: 'kNS-WLOF',
    description:
      'Subtracts what the most similar healthy rows read, then judges how unusual the rest is. Made for boilers and other equipment with several operating modes.',
    version: '1.1.0',
    sdk: '^0.1.0',
    params: knsWlofParams,
    capabilities: {},
  },

  minRows: rowsNeeded,

  fit(rows, params, context) {
    const most = params.referenceRows ?? USUAL_REFERENCE_ROWS;
    const reference = thinnedReference(rows, most, rowsNeeded(params) - 1, context);
    const searchShare = params.search ? 0.5 : 0;
    const { counts, curves } = params.search
      ? searchCounts(rows, params, stage(context, 0, searchShare))
      : { counts: params, curves: [] };
    return {
      ...fitKns(reference.values, rows.tags.length, counts, stage(context, searchShare, 1).progress),
      reference,
      curves,
    };
  },

  score: (model, rows) => ({ ...scoreKns(model, model.reference.values, rows.values), state: undefined }),
  ...leftOut,
  inSample(model, rows, context) {
    if (model.reference.count < rows.count) return leftOut.inSample(model, rows, context);
    const own = ownNeighbours(model.normalised, model.width, model.k, context.progress);
    return { statistic: outlierFactors(model, own), expected: difference(rows.values, model.normalised) };
  },

  curves: ({ curves }) => curves,

  memory: {
    view: ({ reference }) => reference,
    apply(model, change) {
      const reference = changeReference(model.reference, change, rowsNeeded(model));
      return { ...fitKns(reference.values, model.width, model), reference, curves: model.curves };
    },
  },
});
