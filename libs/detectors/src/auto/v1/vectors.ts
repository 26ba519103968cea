import type { Rows } from '@prodrome/sdk';
import { transientsOf } from './drivers.ts';
import { residualsOf } from './memory.ts';
import { transientCount, type Baseline } from './model.ts';
import { innovationsOf, ORDER } from './motion.ts';

/** What the views judge, for some rows. */
export interface Vectors {
  readonly count: number;
  /** 1 where a segment starts. */
  readonly starts: Uint8Array;
  /** The tags, then the transients. */
  readonly residuals: Float64Array;
  readonly innovations: Float64Array;
  readonly filled?: Uint8Array;
}

export interface History {
  readonly averages: Float64Array;
  readonly past: Float64Array;
}

export const newHistory = ({ drivers, width }: Pick<Baseline, 'drivers' | 'width'>): History => ({
  averages: new Float64Array(transientCount(drivers)),
  past: new Float64Array(width * ORDER),
});

export function startsOf({ count, segmentStarts }: Rows, isFresh: boolean): Uint8Array {
  const starts = new Uint8Array(count);
  for (const row of segmentStarts) starts[row] = 1;
  if (isFresh) starts[0] = 1;
  return starts;
}

/** Advances the history. */
export function vectorsOf(
  { drivers, memory, recurrences }: Baseline,
  rows: Rows,
  starts: Uint8Array,
  history: History,
): Vectors {
  return {
    count: rows.count,
    starts,
    residuals: residualsOf(memory, rows.values, transientsOf(drivers, rows, starts, history.averages)),
    innovations: innovationsOf(recurrences, rows, starts, history.past),
    filled: rows.filled,
  };
}
