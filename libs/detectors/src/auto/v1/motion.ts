import type { Rows } from '@prodrome/sdk';

/** Each tag is predicted from this many of its last values. */
export const ORDER = 3;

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
