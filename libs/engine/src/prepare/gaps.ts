import { sortedQuantile } from '@prodrome/numerics';
import { segmentRanges, type Rows } from '@prodrome/sdk';

/** A step this many times the usual one, or more rows than this left out in a row, breaks a segment. */
export const GAP_ROWS = 5;

export interface Pace {
  readonly intervalMs: number;
  readonly gapMs: number;
}

export function measurePace(rows: Pick<Rows, 'times' | 'count' | 'segmentStarts'>): Pace {
  const steps: number[] = [];
  for (const { start, end } of segmentRanges(rows)) {
    for (let row = start + 1; row < end; row++) {
      const step = rows.times[row] - rows.times[row - 1];
      if (step > 0) steps.push(step);
    }
  }
  if (steps.length === 0) return { intervalMs: 1, gapMs: GAP_ROWS };
  const sorted = Float64Array.from(steps).sort();
  // The upper decile serves files that are logged on change, whose steps vary a lot.
  return { intervalMs: sortedQuantile(sorted, 0.5), gapMs: GAP_ROWS * sortedQuantile(sorted, 0.9) };
}

export interface Clock {
  time: number;
  step: number;
}

export const newClock = (): Clock => ({ time: NaN, step: 0 });

/** Marks with 1 each row that starts a segment, as listed or after a gap in time. Advances the clock. */
export function markStarts(rows: Rows, gapMs: number, clock: Clock): Uint8Array {
  const starts = new Uint8Array(rows.count);
  for (const row of rows.segmentStarts) starts[row] = 1;
  for (let row = 0; row < rows.count; row++) {
    const step = rows.times[row] - clock.time;
    // Comparing with the last step too keeps rows that are steadily slower than the training rows in one segment.
    const isGap = step > gapMs && (step > GAP_ROWS * clock.step || GAP_ROWS * step < clock.step);
    const isFresh = starts[row] === 1 || !(step >= 0);
    if (isFresh || isGap) starts[row] = 1;
    clock.time = rows.times[row];
    clock.step = isFresh ? 0 : step;
  }
  return starts;
}

export interface Continuity {
  /** Rows left out since the last one kept; Infinity once the segment is broken. */
  skipped: number;
}

export interface Selection {
  /** Positions in the given rows. */
  readonly sources: Int32Array;
  readonly segmentStarts: number[];
}

/** The rows to keep, with a segment start after each break and each long run of rows left out. */
export function selectRows(keep: Uint8Array, breaks: Uint8Array, continuity: Continuity): Selection {
  const sources = new Int32Array(keep.length);
  const segmentStarts: number[] = [];
  let count = 0;
  for (let row = 0; row < keep.length; row++) {
    if (breaks[row]) continuity.skipped = Infinity;
    if (!keep[row]) {
      continuity.skipped++;
      continue;
    }
    if (continuity.skipped > GAP_ROWS) segmentStarts.push(count);
    continuity.skipped = 0;
    sources[count++] = row;
  }
  return { sources: sources.subarray(0, count), segmentStarts };
}

export function startFlags({ count, segmentStarts }: Pick<Rows, 'count' | 'segmentStarts'>): Uint8Array {
  const flags = new Uint8Array(count);
  for (const row of segmentStarts) flags[row] = 1;
  return flags;
}
