import { squaredDistances } from '@prodrome/numerics';
import { SAME_ROW } from './estimator.ts';

function largest(values: Float64Array): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) if (values[index] > values[best]) best = index;
  return best;
}

/**
 * Picks up to `count` rows, each the farthest from those held so far. `gaps` has each row's squared distance
 * to the nearest row already held, or 0 for a row that may not be picked; it is used up.
 */
export function farthestRows(
  values: Float64Array,
  width: number,
  gaps: Float64Array,
  count: number,
  progress: (fraction: number) => void,
): number[] {
  const picked: number[] = [];
  const squared = new Float64Array(gaps.length);
  while (picked.length < count) {
    const next = largest(gaps);
    if (!(gaps[next] > SAME_ROW)) break;
    picked.push(next);
    squaredDistances(values.subarray(next * width, (next + 1) * width), values, width, squared);
    for (let row = 0; row < gaps.length; row++) if (squared[row] < gaps[row]) gaps[row] = squared[row];
    progress(picked.length / count);
  }
  return picked;
}

/** Farthest-point selection, from the row farthest from the centre. Fewer than `count` when rows repeat. */
export function selectGreedy(
  values: Float64Array,
  width: number,
  count: number,
  progress: (fraction: number) => void,
): number[] {
  const first = largest(squaredDistances(new Float64Array(width), values, width));
  const gaps = squaredDistances(values.subarray(first * width, (first + 1) * width), values, width);
  return [first, ...farthestRows(values, width, gaps, count - 1, progress)];
}
