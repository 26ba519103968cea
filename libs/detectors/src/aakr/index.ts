/**
 * Bagged auto-associative kernel regression. A row's expected values are a mean of healthy rows, each weighted by
 * a Gaussian kernel of its distance, and averaged over bootstrap bags. The score is the smoothed squared error.
 *
 *     prodrome detect --detector aakr --param bags=25 --train healthy.csv --data week.csv
 *
 * "Bagged Auto-Associative Kernel Regression-Based Fault Detection and Identification Approach for Steam Boilers
 * in Thermal Power Plants", J. Electr. Eng. Technol. 12(4), 2017. Our departures from it are in
 * docs/reproduction.md.
 */
import { evenlySpaced, gatherRows, kernelAverages, type KernelAverageOptions } from '@prodrome/numerics';
import {
  defineDetector,
  type Curve,
  type FitContext,
  type MemoryRows,
  type Rows,
  type Scores,
} from '@prodrome/sdk';
import { z } from 'zod';
import { stage } from '../common/stage.ts';
import { difference } from '../neighbours/difference.ts';
import { barFolds, leaveOut } from '../neighbours/leave-out.ts';
import { changeReference, widthOf } from '../neighbours/reference.ts';
import { thinnedReference, toReferenceRanges } from '../neighbours/thinning.ts';
import { changeBags, drawBags } from './bags.ts';
import { chooseBandwidth } from './bandwidth.ts';
import { isolateMovedTags, type Isolation } from './isolate.ts';
import { fitTagLimits, overLimits, type TagLimits } from './tag-limits.ts';

const MIN_ROWS = 10;
const LIMIT_FOLDS = 10;
const LIMIT_ROWS = 2000;

const aakrParams = z.strictObject({
  bandwidth: z.number().min(1e-6).max(1e6).optional().meta({
    title: 'Bandwidth',
    description:
      'How far off, in standard deviations, a healthy row still counts in the estimate. Leave empty to have it chosen by cross validation.',
  }),
  bags: z.int().min(1).max(200).default(25).meta({
    title: 'Bags',
    description:
      'How many estimates, each from a random draw of the healthy rows, are averaged. 1 uses all rows once.',
  }),
  isolate: z.boolean().default(true).meta({
    title: 'Keep moved tags out of the estimate',
    description:
      'When a tag is well past its own alarm threshold, expected values come from the other tags, so that sound tags are not blamed. The score stays the same.',
  }),
  referenceRows: z.int().min(MIN_ROWS).max(1_000_000).default(10_000).meta({
    title: 'Most reference rows',
    description: 'A longer history is thinned evenly to this many rows. Time grows in step with it.',
  }),
});

type AakrParams = z.output<typeof aakrParams>;

interface Estimator {
  readonly reference: MemoryRows;
  readonly bandwidth: number;
  readonly bags: Uint8Array;
}

interface AakrModel extends Estimator, Isolation {
  readonly isolate: boolean;
  readonly capacity: number;
  readonly curves: Curve[];
}

function estimate(
  { reference, bandwidth, bags }: Estimator,
  values: Float64Array,
  options?: KernelAverageOptions,
): Float64Array {
  return kernelAverages(values, reference.values, widthOf(reference), [bandwidth], { ...options, bags });
}

function scoreAakr(model: AakrModel, rows: Rows, options?: KernelAverageOptions): Scores {
  const width = rows.tags.length;
  const expected = estimate(model, rows.values, options);
  const residuals = difference(rows.values, expected);
  const statistic = new Float64Array(rows.count).map((_, row) => {
    let sum = 0;
    for (let cell = row * width; cell < (row + 1) * width; cell++) sum += residuals[cell] * residuals[cell];
    return sum;
  });
  if (model.isolate && !options?.barred) {
    isolateMovedTags(model, rows.values, expected, (values, columnWeights) =>
      estimate(model, values, { columnWeights }),
    );
  }
  return { statistic, expected, contributions: overLimits(difference(rows.values, expected), model.limits) };
}

function healthyLimits(estimator: Estimator, context: FitContext): TagLimits {
  const { count, values } = estimator.reference;
  const width = widthOf(estimator.reference);
  const rows = evenlySpaced(count, LIMIT_ROWS);
  const healthy = gatherRows(values, width, rows);
  const barred = barFolds(rows, count, context.calibration === 'held-out' ? LIMIT_FOLDS : count);
  const expected = estimate(estimator, healthy, { barred, progress: context.progress });
  return fitTagLimits(difference(healthy, expected), width, context.alpha);
}

export const aakr = defineDetector<AakrParams, AakrModel>({
  manifest: {
    id: 'aakr',
    name: 'Bagged AAKR',
    description:
      'Estimates each row as a blend of similar healthy rows, and gives every tag its own alarm thresholds. Suits boilers that run at many loads, and is good at naming the tags that moved.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: aakrParams,
    capabilities: { smoothRows: 12 },
  },

  minRows: () => MIN_ROWS,

  fit(rows, params, context) {
    const reference = thinnedReference(rows, params.referenceRows, 1, context);
    const { bandwidth, curve } =
      params.bandwidth === undefined
        ? chooseBandwidth(reference.values, rows.tags.length, stage(context, 0, 0.8))
        : { bandwidth: params.bandwidth, curve: undefined };
    const estimator = { reference, bandwidth, bags: drawBags(params.bags, reference.count, context.seed) };
    const limits = healthyLimits(estimator, stage(context, 0.8, 1));
    const contextColumns = context.contextTags.map((tag) => rows.tags.indexOf(tag));
    return {
      ...estimator,
      limits,
      contextColumns,
      isolate: params.isolate,
      capacity: params.referenceRows,
      curves: curve ? [curve] : [],
    };
  },

  score: (model, rows) => ({ ...scoreAakr(model, rows), state: undefined }),
  ...leaveOut<AakrModel>((model, rows, barred, { progress }) =>
    scoreAakr(model, rows, {
      barred: toReferenceRanges(barred, rows.count, model.reference.count),
      progress,
    }),
  ),

  curves: ({ curves }) => curves,

  memory: {
    view: ({ reference, capacity }) => ({ ...reference, capacity }),
    apply: (model, change) => ({
      ...model,
      reference: changeReference(model.reference, change, MIN_ROWS),
      bags: changeBags(model.bags, model.reference.count, change),
    }),
  },
});
