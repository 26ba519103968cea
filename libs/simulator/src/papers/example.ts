import type { Rows } from '@prodrome/sdk';
import { DEFAULT_START } from '../time.ts';

/** A paper's numerical example: healthy rows to train on, and rows that turn faulty. */
export interface Example {
  readonly train: Rows;
  readonly test: Rows;
  /** The first faulty row of `test`. All later rows are faulty too. */
  readonly faultStart: number;
}

/** One segment of evenly spaced rows. */
export function tabulate(
  tags: readonly string[],
  count: number,
  intervalMs: number,
  rowAt: (row: number) => readonly number[],
): Rows {
  const values = new Float64Array(count * tags.length);
  for (let row = 0; row < count; row++) values.set(rowAt(row), row * tags.length);
  const times = Float64Array.from({ length: count }, (_, row) => DEFAULT_START + row * intervalMs);
  return { tags, count, values, times, segmentStarts: [0] };
}
