import { gatherRows, nearestNeighbours, squaredDistances, type Random } from '@prodrome/numerics';

const MOST_ROUNDS = 100;
/** Rounds end when one lowers the summed squared distance by less than this share. */
const TOLERANCE = 1e-4;

export interface Clustering {
  readonly centres: Float64Array;
  /** The rows' summed squared distance to the centres of the round before. */
  readonly spread: number;
}

/** Arthur and Vassilvitskii's k-means++. Gives fewer centres when fewer rows differ. */
export function seedCentres(
  values: Float64Array,
  width: number,
  clusters: number,
  random: Random,
): Float64Array {
  const chosen = [random.int(values.length / width)];
  const nearest = new Float64Array(values.length / width).fill(Infinity);
  while (chosen.length < clusters) {
    const distances = squaredDistances(gatherRows(values, width, chosen.slice(-1)), values, width);
    let total = 0;
    for (let row = 0; row < nearest.length; row++) {
      if (distances[row] < nearest[row]) nearest[row] = distances[row];
      total += nearest[row];
    }
    const target = random.uniform() * total;
    let passed = 0;
    const next = nearest.findIndex((distance) => (passed += distance) > target);
    if (next < 0) break;
    chosen.push(next);
  }
  return gatherRows(values, width, chosen);
}

/** One round of Lloyd's method. A centre that no row is nearest to is dropped. */
export function moveCentres(values: Float64Array, width: number, centres: Float64Array): Clustering {
  const { indices, squared } = nearestNeighbours(values, centres, width, 1);
  const sums = new Float64Array(centres.length);
  const sizes = new Int32Array(centres.length / width);
  let spread = 0;
  for (let row = 0; row < indices.length; row++) {
    const target = indices[row] * width;
    for (let tag = 0; tag < width; tag++) sums[target + tag] += values[row * width + tag];
    sizes[indices[row]]++;
    spread += squared[row];
  }
  const means = sums.map((sum, cell) => sum / sizes[Math.floor(cell / width)]);
  const occupied = [...sizes.keys()].filter((cluster) => sizes[cluster] > 0);
  return { centres: gatherRows(means, width, occupied), spread };
}

export function settleCentres(
  values: Float64Array,
  width: number,
  start: Float64Array,
  onRound: () => void,
): Clustering {
  let clustering: Clustering = { centres: start, spread: Infinity };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    onRound();
    const before = clustering.spread;
    clustering = moveCentres(values, width, clustering.centres);
    if (clustering.spread >= before * (1 - TOLERANCE)) break;
  }
  return clustering;
}
