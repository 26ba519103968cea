// Breunig's local outlier factor, and Kim's weighted form of it.
import { median, nearestNeighbours, type Neighbours } from '@prodrome/numerics';
import { barEachRow } from './leave-out.ts';

const { max, sqrt } = Math;

/** Rows nearer than this are copies of each other. */
const COPY_DISTANCE = 1e-9;
/** The k-distance when every row has k copies, in standard deviations. */
const DISTANCE_AMONG_COPIES = 1e-3;
/** In the weights, no neighbour is nearer than this share of the farthest, or one near copy would push all others away. */
const NEAREST_WEIGHTED_SHARE = 0.05;

export interface Densities {
  readonly k: number;
  readonly weighted: boolean;
  readonly kDistances: Float64Array;
  /** One over each reference row's mean reach distance. */
  readonly densities: Float64Array;
}

/** The neighbours found in fitting, which in-sample scores need again. Not worth storing with the model. */
const fittedNeighbours = new WeakMap<Float64Array, Neighbours>();

/** Each reference row's `k` nearest other rows. */
export function ownNeighbours(
  reference: Float64Array,
  width: number,
  k: number,
  progress?: (fraction: number) => void,
): Neighbours {
  const known = fittedNeighbours.get(reference);
  if (known?.k === k) return known;
  const barred = barEachRow(reference.length / width);
  const found = nearestNeighbours(reference, reference, width, k, { barred, progress });
  fittedNeighbours.set(reference, found);
  return found;
}

function meanReach(
  { k, indices, squared }: Neighbours,
  query: number,
  kDistances: Float64Array,
  weighted: boolean,
): number {
  const start = query * k;
  const nearest = max(COPY_DISTANCE, NEAREST_WEIGHTED_SHARE * sqrt(squared[start + k - 1]));
  let inverses = 0;
  if (weighted)
    for (let slot = start; slot < start + k; slot++) inverses += 1 / max(nearest, sqrt(squared[slot]));
  let sum = 0;
  for (let slot = start; slot < start + k; slot++) {
    const distance = sqrt(squared[slot]);
    const stretch = weighted ? (max(nearest, distance) * inverses) / k : 1;
    sum += max(kDistances[indices[slot]], distance * stretch);
  }
  return sum / k;
}

/** From each reference row's neighbours among the others. */
export function fitDensities(own: Neighbours, weighted: boolean): Densities {
  const { k, squared } = own;
  const measured = new Float64Array(squared.length / k).map((_, row) => sqrt(squared[row * k + k - 1]));
  // A row with k copies would be infinitely dense, and any row near it an extreme outlier. It counts as typical.
  const apart = measured.filter((distance) => distance > COPY_DISTANCE);
  const typical = apart.length > 0 ? median(apart) : DISTANCE_AMONG_COPIES;
  const kDistances = measured.map((distance) => (distance > COPY_DISTANCE ? distance : typical));
  const densities = kDistances.map((_, row) => 1 / meanReach(own, row, kDistances, weighted));
  return { k, weighted, kDistances, densities };
}

/** The neighbours' mean density over each query's own. NaN for a query that has too few. */
export function outlierFactors(
  { k, weighted, kDistances, densities }: Densities,
  neighbours: Neighbours,
): Float64Array {
  return new Float64Array(neighbours.indices.length / k).map((_, query) => {
    let sum = 0;
    for (let slot = query * k; slot < (query + 1) * k; slot++) sum += densities[neighbours.indices[slot]];
    return (sum / k) * meanReach(neighbours, query, kDistances, weighted);
  });
}
