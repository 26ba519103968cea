/**
 * The local outlier factor. A row's score is the density of its k nearest healthy rows over its own: near 1 inside
 * any mode, tight or loose, and higher outside. Its expected values are their mean.
 *
 *     prodrome detect --detector lof --param k=25 --train healthy.csv --data week.csv
 *
 * Breunig, Kriegel, Ng and Sander, "LOF: identifying density-based local outliers", ACM SIGMOD, 2000.
 */
import { nearestNeighbours, neighbourMeans, type Neighbours, type SearchOptions } from '@prodrome/numerics';
import { defineDetector, type MemoryRows, type Rows, type Scores } from '@prodrome/sdk';
import { z } from 'zod';
import { fitDensities, outlierFactors, ownNeighbours, type Densities } from '../neighbours/density.ts';
import { leaveOut } from '../neighbours/leave-out.ts';
import { changeReference, neighbourCount, referenceFrom, widthOf } from '../neighbours/reference.ts';

const lofParams = z.strictObject({
  k: neighbourCount(
    1,
    25,
    'Neighbours',
    'How many of the most similar healthy rows make up a row’s surroundings.',
  ),
});

interface LofModel extends Densities {
  readonly reference: MemoryRows;
}

function fitLof(reference: MemoryRows, k: number, progress?: SearchOptions['progress']): LofModel {
  return {
    reference,
    ...fitDensities(ownNeighbours(reference.values, widthOf(reference), k, progress), false),
  };
}

function scoreNeighbours(model: LofModel, neighbours: Neighbours): Scores {
  return {
    statistic: outlierFactors(model, neighbours),
    expected: neighbourMeans(neighbours, model.reference.values, widthOf(model.reference)),
  };
}

function scoreLof(model: LofModel, rows: Rows, options?: SearchOptions): Scores {
  return scoreNeighbours(
    model,
    nearestNeighbours(rows.values, model.reference.values, rows.tags.length, model.k, options),
  );
}

export const lof = defineDetector<z.output<typeof lofParams>, LofModel>({
  manifest: {
    id: 'lof',
    name: 'Local outlier factor',
    description:
      'Compares how isolated a row is with how isolated its most similar healthy rows are. Suits equipment whose operating modes differ in how much they vary.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: lofParams,
    capabilities: {},
  },
  minRows: ({ k }) => k + 1,
  fit: (rows, { k }, { progress }) => fitLof(referenceFrom(rows, k), k, progress),
  score: (model, rows) => ({ ...scoreLof(model, rows), state: undefined }),
  ...leaveOut<LofModel>((model, rows, barred, { progress }) => scoreLof(model, rows, { barred, progress })),
  inSample: (model, rows, { progress }) =>
    scoreNeighbours(model, ownNeighbours(model.reference.values, rows.tags.length, model.k, progress)),
  memory: {
    view: ({ reference }) => reference,
    apply: ({ k, reference }, change) => fitLof(changeReference(reference, change, k + 1), k),
  },
});
