/**
 * The k-nearest-neighbour rule. A row's score is the sum of its squared distances to the k nearest healthy rows,
 * and its expected values are their mean.
 *
 *     prodrome detect --detector knn --param k=5 --train healthy.csv --data week.csv
 *
 * He and Wang, "Fault Detection Using the k-Nearest Neighbor Rule for Semiconductor Manufacturing Processes", IEEE
 * Transactions on Semiconductor Manufacturing 20, 2007.
 */
import { nearestNeighbours, neighbourMeans, type SearchOptions } from '@prodrome/numerics';
import { defineDetector, type MemoryRows, type Rows, type Scores } from '@prodrome/sdk';
import { z } from 'zod';
import { leaveOut } from '../neighbours/leave-out.ts';
import { changeReference, neighbourCount, referenceFrom } from '../neighbours/reference.ts';

const knnParams = z.strictObject({
  k: neighbourCount(
    1,
    5,
    'Neighbours',
    'How many of the most similar healthy rows each row is compared with.',
  ),
});

interface KnnModel {
  readonly k: number;
  readonly reference: MemoryRows;
}

function scoreByDistance({ k, reference }: KnnModel, rows: Rows, options?: SearchOptions): Scores {
  const width = rows.tags.length;
  const neighbours = nearestNeighbours(rows.values, reference.values, width, k, options);
  const statistic = new Float64Array(rows.count).map((_, row) => {
    let sum = 0;
    for (let slot = row * k; slot < (row + 1) * k; slot++) sum += neighbours.squared[slot];
    return sum < Infinity ? sum : NaN;
  });
  return { statistic, expected: neighbourMeans(neighbours, reference.values, width) };
}

export const knn = defineDetector<z.output<typeof knnParams>, KnnModel>({
  manifest: {
    id: 'knn',
    name: 'Nearest neighbours',
    description:
      'Measures how far each row is from the most similar healthy rows. Simple, and copes with several operating modes if they are equally noisy.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: knnParams,
    capabilities: {},
  },
  minRows: ({ k }) => k + 1,
  fit: (rows, { k }) => ({ k, reference: referenceFrom(rows, k) }),
  score: (model, rows) => ({ ...scoreByDistance(model, rows), state: undefined }),
  ...leaveOut<KnnModel>((model, rows, barred, { progress }) =>
    scoreByDistance(model, rows, { barred, progress }),
  ),
  memory: {
    view: ({ reference }) => reference,
    apply: ({ k, reference }, change) => ({ k, reference: changeReference(reference, change, k + 1) }),
  },
});
