// A long history gives only some of its rows as reference rows, which bounds the cost of each query.
import { evenlySpaced, gatherRows } from '@prodrome/numerics';
import type { FitContext, MemoryRows, Rows } from '@prodrome/sdk';
import { checkSize } from './reference.ts';

/** At most `most` evenly spaced rows, among which `k` neighbours will be sought. Says so when it leaves any out. */
export function thinnedReference(rows: Rows, most: number, k: number, context: FitContext): MemoryRows {
  checkSize({ ...rows, count: Math.min(rows.count, most) }, k);
  const kept = evenlySpaced(rows.count, most);
  if (kept.length < rows.count)
    context.notice(`Estimates use ${kept.length} evenly spaced rows of the ${rows.count} trained on.`);
  return {
    count: kept.length,
    values: gatherRows(rows.values, rows.tags.length, kept),
    times: gatherRows(rows.times, 1, kept),
  };
}

/** Turns ranges of training rows into ranges of the reference rows that thinning kept. */
export function toReferenceRanges(
  barred: Int32Array,
  trainingRows: number,
  referenceRows: number,
): Int32Array {
  const keptBefore = new Int32Array(trainingRows + 1);
  for (const row of evenlySpaced(trainingRows, referenceRows)) keptBefore[row + 1] = 1;
  for (let row = 0; row < trainingRows; row++) keptBefore[row + 1] += keptBefore[row];
  return barred.map((row) => keptBefore[row]);
}
