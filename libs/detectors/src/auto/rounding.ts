import { quantile } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';

const { abs, max } = Math;

/** The variance of rounding, for a tag that mostly repeats its last value. */
export function roundingVariance({ values, count, tags }: Rows, tag: number): number {
  const steps = new Float64Array(count >> 1);
  let changes = 0;
  for (let cell = tags.length + tag; cell < values.length; cell += tags.length) {
    const step = abs(values[cell] - values[cell - tags.length]);
    if (step === 0) continue;
    if (changes === steps.length) return 0;
    steps[changes++] = step;
  }
  if (changes === 0) return 0;
  const squared = quantile(steps.subarray(0, changes), 0.1) ** 2;
  // A tag that nearly always shows one value may sit at the edge of the next, half a step away.
  return max(squared / 12, squared / 4 - 1);
}
