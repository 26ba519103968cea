import { nearestNeighbours, neighbourMeans, type Neighbours, type SearchOptions } from '@prodrome/numerics';
import type { FitContext, Scores } from '@prodrome/sdk';
import { difference } from '../neighbours/difference.ts';
import { fitDensities, outlierFactors, ownNeighbours, type Densities } from '../neighbours/density.ts';
import { barEachRow } from '../neighbours/leave-out.ts';

const { max, sqrt } = Math;

/** Exact copies of a row share nearly all the weight. */
const SHORTEST_DISTANCE = 1e-12;
/** Residuals have little structure to prune by, so the second search takes most of the time. */
const FIRST_SEARCH_SHARE = 0.2;

export interface Counts {
  readonly kNormalise: number;
  readonly k: number;
}

export interface KnsFit extends Densities, Counts {
  readonly width: number;
  /** The reference rows, each less the weighted mean of its nearest others. */
  readonly normalised: Float64Array;
}

function inverseDistanceWeights({ k, squared }: Neighbours): Float64Array {
  const weights = squared.map((value) => 1 / max(SHORTEST_DISTANCE, sqrt(value)));
  for (let start = 0; start < weights.length; start += k) {
    let sum = 0;
    for (let slot = start; slot < start + k; slot++) sum += weights[slot];
    for (let slot = start; slot < start + k; slot++) weights[slot] /= sum;
  }
  return weights;
}

function expectedValues(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  k: number,
  { barred, progress }: SearchOptions,
): Float64Array {
  const neighbours = nearestNeighbours(queries, reference, width, k, {
    barred,
    progress: (fraction) => progress?.(FIRST_SEARCH_SHARE * fraction),
  });
  return neighbourMeans(neighbours, reference, width, inverseDistanceWeights(neighbours));
}

const secondSearch =
  (progress: SearchOptions['progress']): FitContext['progress'] =>
  (fraction) =>
    progress?.(FIRST_SEARCH_SHARE + (1 - FIRST_SEARCH_SHARE) * fraction);

export function fitKns(
  reference: Float64Array,
  width: number,
  { kNormalise, k }: Counts,
  progress?: SearchOptions['progress'],
): KnsFit {
  const barred = barEachRow(reference.length / width);
  const normalised = difference(
    reference,
    expectedValues(reference, reference, width, kNormalise, { barred, progress }),
  );
  const densities = fitDensities(ownNeighbours(normalised, width, k, secondSearch(progress)), true);
  return { ...densities, width, kNormalise, normalised };
}

/** The contributions are the normalised rows themselves. */
export function scoreKns(
  fit: KnsFit,
  reference: Float64Array,
  queries: Float64Array,
  options: SearchOptions = {},
): Required<Scores> {
  const { width, kNormalise, k, normalised } = fit;
  const expected = expectedValues(queries, reference, width, kNormalise, options);
  const contributions = difference(queries, expected);
  const neighbours = nearestNeighbours(contributions, normalised, width, k, {
    ...options,
    progress: secondSearch(options.progress),
  });
  return { statistic: outlierFactors(fit, neighbours), expected, contributions };
}
