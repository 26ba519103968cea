/**
 * k-means. Healthy rows are gathered into clusters, ideally one for each operating mode. A row's expected values
 * are the nearest centre, and its score is the distance to it.
 *
 *     prodrome detect --detector kmeans --param clusters=8 --train healthy.csv --data week.csv
 *
 * Lloyd, "Least squares quantization in PCM", IEEE Transactions on Information Theory 28, 1982; the starts are
 * from Arthur and Vassilvitskii, "k-means++: the advantages of careful seeding", 2007.
 */
import { evenlySpaced, createRandom, gatherRows, nearestNeighbours } from '@prodrome/numerics';
import { defineDetector, type Scores } from '@prodrome/sdk';
import { z } from 'zod';
import { checkSize } from '../neighbours/reference.ts';
import { moveCentres, seedCentres, settleCentres } from './clustering.ts';

const CLUSTERED_ROWS = 10_000;

const kmeansParams = z.strictObject({
  clusters: z.int().min(1).max(1000).default(8).meta({
    title: 'Clusters',
    description: 'How many typical states sum up the healthy rows. Use at least one for each operating mode.',
  }),
  restarts: z.int().min(1).max(50).default(3).meta({
    title: 'Restarts',
    description: 'How many random starts are tried. The one that fits best is kept.',
  }),
});

interface KmeansModel {
  readonly centres: Float64Array;
}

function scoreByCentre(
  centres: Float64Array,
  values: Float64Array,
  width: number,
): Scores & { clusters: Int32Array } {
  const { indices, squared } = nearestNeighbours(values, centres, width, 1);
  return {
    statistic: squared.map(Math.sqrt),
    expected: gatherRows(centres, width, indices),
    clusters: indices,
  };
}

export const kmeans = defineDetector<z.output<typeof kmeansParams>, KmeansModel>({
  manifest: {
    id: 'kmeans',
    name: 'k-means',
    description:
      'Sums up the healthy rows as a few typical states, and measures how far each row is from the nearest. Very fast and small, but misses faults that are smaller than the spread within a state.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: kmeansParams,
    capabilities: {},
  },

  minRows: ({ clusters }) => 2 * clusters,

  fit(rows, { clusters, restarts }, context) {
    checkSize(rows, 1);
    const width = rows.tags.length;
    const sample = gatherRows(rows.values, width, evenlySpaced(rows.count, CLUSTERED_ROWS));
    if (rows.count > CLUSTERED_ROWS) {
      context.notice(
        `The clusters were found on ${CLUSTERED_ROWS} evenly spaced rows, then centred on all ${rows.count}.`,
      );
    }
    const tries = Array.from({ length: restarts }, (_, restart) => {
      const start = seedCentres(sample, width, clusters, createRandom(context.seed, restart));
      return settleCentres(sample, width, start, () => context.progress(restart / restarts));
    });
    const best = tries.reduce((least, next) => (next.spread < least.spread ? next : least));
    return { centres: moveCentres(rows.values, width, best.centres).centres };
  },

  score({ centres }, rows) {
    const { statistic, expected } = scoreByCentre(centres, rows.values, rows.tags.length);
    return { statistic, expected, state: undefined };
  },

  /** Each block's centres start from the fitted ones, and settle on the rows outside its barred range. */
  heldOut(model, rows, blocks, context) {
    const width = rows.tags.length;
    const sample = evenlySpaced(rows.count, CLUSTERED_ROWS);
    const statistic = new Float64Array(rows.count).fill(NaN);
    const expected = new Float64Array(rows.values.length);
    blocks.forEach(({ start, end, barred }, index) => {
      const allowed = sample.filter((row) => row < barred.start || row >= barred.end);
      if (allowed.length === 0) return;
      const { centres } = settleCentres(gatherRows(rows.values, width, allowed), width, model.centres, () =>
        context.progress(index / blocks.length),
      );
      const scores = scoreByCentre(centres, rows.values.subarray(start * width, end * width), width);
      statistic.set(scores.statistic, start);
      expected.set(scores.expected, start * width);
    });
    return { statistic, expected };
  },

  /** Without one of its n rows, a centre is n / (n - 1) times as far from it. */
  inSample({ centres }, rows) {
    const { statistic, expected, clusters } = scoreByCentre(centres, rows.values, rows.tags.length);
    const sizes = new Int32Array(centres.length / rows.tags.length);
    for (const cluster of clusters) sizes[cluster]++;
    const without = (distance: number, size: number): number =>
      size > 1 ? (distance * size) / (size - 1) : NaN;
    return { statistic: statistic.map((distance, row) => without(distance, sizes[clusters[row]])), expected };
  },
});
