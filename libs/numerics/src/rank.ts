import { partition } from './partition.ts';

const { ceil, floor, max, min, sqrt } = Math;

/** Fewer values are partitioned sooner than a sample of them narrows the search. */
const FEW_VALUES = 256;
/** A bracket reaches this many standard errors of the sample's rank to each side. */
const BRACKET_ERRORS = 3;

type Pair = [own: number, next: number];

function byPartition(values: Float64Array, rank: number): Pair {
  partition(values, rank);
  let next = values[min(rank + 1, values.length - 1)];
  for (let index = rank + 2; index < values.length; index++) if (values[index] < next) next = values[index];
  return [values[rank], next];
}

/** One value from each of `size` equal stretches, at a place that varies, or a cycle could alias with them. */
function sampleOf(values: Float64Array, size: number): Float64Array {
  const sample = new Float64Array(size);
  const stride = values.length / size;
  for (let index = 0, state = 1; index < size; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    sample[index] = values[floor((index + (state >>> 8) / 2 ** 24) * stride)];
  }
  return sample;
}

/**
 * Floyd and Rivest's selection (1975): a sample brackets the rank, and one pass keeps the few values in the bracket.
 * Undefined where the bracket misses, or ties overfill it.
 */
function byBracket(values: Float64Array, rank: number): Pair | undefined {
  const size = floor(values.length ** (2 / 3));
  const share = rank / values.length;
  const margin = BRACKET_ERRORS * (sqrt(size * share * (1 - share)) + 1);
  const [first, last] = [floor(share * size - margin), ceil(share * size + margin)];
  const sample = sampleOf(values, size);
  const low = first > 0 ? byPartition(sample, first)[0] : -Infinity;
  const high = last < size ? byPartition(sample, last)[0] : Infinity;
  const kept = new Float64Array(ceil((2 * (min(size, last) - max(0, first)) * values.length) / size));
  let under = 0;
  let count = 0;
  // Comparisons are added up and not branched on, since the processor cannot foresee them.
  for (let index = 0; index < values.length && count < kept.length; index++) {
    const value = values[index];
    const isUnder = +(value < low);
    kept[count] = value;
    under += isUnder;
    count += +(value <= high) - isUnder;
  }
  const holdsBoth = under <= rank && min(rank + 1, values.length - 1) < under + count;
  return holdsBoth && count < kept.length ? byPartition(kept.subarray(0, count), rank - under) : undefined;
}

/** The value that a sort would put at `rank`, and the one after it if there is one. The values stay as they are. */
export function valuesAtRank(values: Float64Array, rank: number): Pair {
  return (values.length > FEW_VALUES && byBracket(values, rank)) || byPartition(values.slice(), rank);
}
