import { squaredDistances } from './dense.ts';

/** At most `limit` of the numbers from 0 up to `count`, evenly spaced. */
export function evenlySpaced(count: number, limit: number): number[] {
  const size = Math.min(count, limit);
  const picked: number[] = [];
  for (let index = 0; index + 1 <= size; index++) picked.push(Math.floor(((index + 0.5) * count) / size));
  return picked;
}

function largest(values: Float64Array): number {
  let best = 0;
  for (let index = 1, most = values[0]; index < values.length; index++)
    if (values[index] > most) most = values[(best = index)];
  return best;
}

/**
 * Picks up to `count` rows, each the farthest from those held so far. `gaps` has each row's squared distance
 * to the nearest row already held, or 0 for a row that may not be picked; it is used up. Picking stops when no gap is over `leastGap`.
 */
export function farthestRows(
  values: Float64Array,
  width: number,
  gaps: Float64Array,
  count: number,
  leastGap: number,
  progress?: (fraction: number) => void,
): number[] {
  const picked: number[] = [];
  const squared = new Float64Array(gaps.length);
  while (picked.length < count) {
    const next = largest(gaps);
    if (!(gaps[next] > leastGap)) break;
    picked.push(next);
    squaredDistances(values.subarray(next * width, (next + 1) * width), values, width, squared);
    for (let row = 0; row < gaps.length; row++) if (squared[row] < gaps[row]) gaps[row] = squared[row];
    progress?.(picked.length / count);
  }
  return picked;
}
