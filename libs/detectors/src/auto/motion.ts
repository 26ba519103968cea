import { evenlySpaced, solve } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';

/** Each tag is predicted from this many of its last values. */
export const ORDER = 3;
const MAX_FIT_ROWS = 40_000;

/** One least-squares autoregression a tag. */
export function fitRecurrences({ values, count, tags }: Rows, starts: Uint8Array): Float64Array {
  const width = tags.length;
  const usable = evenlySpaced(count, MAX_FIT_ROWS).filter(
    (row) => row >= ORDER && !starts.subarray(row - ORDER + 1, row + 1).includes(1),
  );
  const recurrences = new Float64Array(width * ORDER);
  for (let tag = 0; tag < width; tag++) {
    const products = new Float64Array(ORDER * ORDER);
    const targets = new Float64Array(ORDER);
    for (const row of usable) {
      const cell = row * width + tag;
      for (let a = 0; a < ORDER; a++) {
        const past = values[cell - (a + 1) * width];
        targets[a] += past * values[cell];
        for (let b = 0; b < ORDER; b++) products[a * ORDER + b] += past * values[cell - (b + 1) * width];
      }
    }
    for (let a = 0; a < ORDER; a++) products[a * ORDER + a] += 1e-6 * (usable.length + 1);
    recurrences.set(solve(products, targets, ORDER), tag * ORDER);
  }
  return recurrences;
}

/** Each value less its prediction. Advances `past`, which is laid out like the recurrences. */
export function innovationsOf(
  recurrences: Float64Array,
  { values, count, tags }: Rows,
  starts: Uint8Array,
  past: Float64Array,
): Float64Array {
  const width = tags.length;
  const innovations = new Float64Array(values.length);
  for (let row = 0; row < count; row++) {
    for (let tag = 0; tag < width; tag++) {
      const value = values[row * width + tag];
      const first = tag * ORDER;
      if (starts[row]) past.fill(value, first, first + ORDER);
      let predicted = 0;
      for (let slot = first + ORDER - 1; slot >= first; slot--) {
        predicted += recurrences[slot] * past[slot];
        past[slot] = slot > first ? past[slot - 1] : value;
      }
      innovations[row * width + tag] = value - predicted;
    }
  }
  return innovations;
}
