import { segmentRanges, type Rows } from '@prodrome/sdk';

/** Each row of a segment that has `lags` rows before it, followed by them, newest first. */
export function completeWindows(rows: Rows, lags: number): Float64Array {
  const width = rows.tags.length;
  const segments = segmentRanges(rows);
  const count = segments.reduce((sum, { start, end }) => sum + Math.max(0, end - start - lags), 0);
  const windows = new Float64Array(count * width * (lags + 1));
  let offset = 0;
  for (const { start, end } of segments) {
    for (let row = start + lags; row < end; row++) {
      for (let source = row; source >= row - lags; source--, offset += width) {
        windows.set(rows.values.subarray(source * width, (source + 1) * width), offset);
      }
    }
  }
  return windows;
}

/**
 * A window for every row, carrying on from the `previous` one. A segment's first row stands in for the rows
 * before it.
 */
export function runningWindows(rows: Rows, lags: number, previous?: Float64Array): Float64Array {
  const width = rows.tags.length;
  const span = width * (lags + 1);
  const starts = new Set(rows.segmentStarts);
  const windows = new Float64Array(rows.count * span);
  let before = previous;
  for (let row = 0; row < rows.count; row++) {
    const values = rows.values.subarray(row * width, (row + 1) * width);
    const window = windows.subarray(row * span, (row + 1) * span);
    window.set(values);
    if (before && !starts.has(row)) window.set(before.subarray(0, span - width), width);
    else for (let lag = 1; lag <= lags; lag++) window.set(values, lag * width);
    before = window;
  }
  return windows;
}
