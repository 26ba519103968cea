import { averagedTags, averageRows, FASTER } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { formatDuration } from '../text/format.ts';
import type { Training } from './training.ts';

export interface PacedRows {
  readonly rows: Rows;
  /** For each given row, the row that it was averaged into, if it was. */
  readonly targets?: Int32Array;
  readonly notices: readonly string[];
}

/** Rows that come faster than the model's are averaged onto its interval. Slower ones can only be pointed out. */
export function atModelPace(rows: Rows, hasTime: boolean, training: Training): PacedRows {
  if (!hasTime || !training.hasTime || rows.count < 2) return { rows, notices: [] };
  const steps = rows.times.subarray(1).map((time, row) => time - rows.times[row]);
  const step = steps.sort()[steps.length >> 1];
  const trained = training.model.intervalMs;
  if (step === 0 || Math.max(step / trained, trained / step) < FASTER) return { rows, notices: [] };
  const apart = `Its rows are ${formatDuration(step)} apart, and the model's were ${formatDuration(trained)}`;
  const averaged = averagedTags(training.model);
  if (step > trained || averaged.length === 0)
    return { rows, notices: [`${apart}. Use --interval to put both on one grid.`] };
  return {
    ...averageRows(rows, trained, averaged),
    notices: [`${apart}, so they were averaged over that time.`],
  };
}
