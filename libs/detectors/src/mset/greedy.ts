import { farthestRows, squaredDistances } from '@prodrome/numerics';
import { SAME_ROW } from './estimator.ts';

/** Farthest-point selection, from the row farthest from the centre. Fewer than `count` when rows repeat. */
export function selectGreedy(
  values: Float64Array,
  width: number,
  count: number,
  progress: (fraction: number) => void,
): number[] {
  const [first] = farthestRows(
    values,
    width,
    squaredDistances(new Float64Array(width), values, width),
    1,
    -1,
  );
  const gaps = squaredDistances(values.subarray(first * width, (first + 1) * width), values, width);
  return [first, ...farthestRows(values, width, gaps, count - 1, SAME_ROW, progress)];
}
