import { InputError, type Rows } from '@prodrome/sdk';
import { holdsOf, overlapsOf } from './holds.ts';

/** How a compressed tag moves between samples. Rows hold the last sample of both: a ramp's end lies in their future. */
export const INTERPOLATIONS = ['step', 'ramp'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** One tag's samples in rising time. NaN is a bad sample. */
export interface Series {
  readonly tag: string;
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** How long a sample may stand in for later ones. */
  readonly staleAfterMs?: number;
  /** Set on a compressed tag, which has a sample only when its value has moved: its silence is no gap. */
  readonly interpolation?: Interpolation;
  /** A cell holds the mean of the good samples in its interval, where it has several. */
  readonly isAveraged?: boolean;
}

export interface AlignmentRequest {
  /** To fill the first rows, include the samples from one staleness limit before `from`. */
  readonly series: readonly Series[];
  readonly from: number;
  readonly to: number;
  readonly intervalMs: number;
}

const MAX_CELLS = 250_000_000;

/** Long enough to ride over a few missed scans, short enough that an outage does not become a flat line. */
export function defaultStaleAfterMs(intervalMs: number): number {
  return 5 * intervalMs;
}

/**
 * Puts samples on the multiples of `intervalMs` in [from, to]. Each cell holds the tag's latest sample at or
 * before that time, or NaN if that sample is bad or stale. A time at which no tag has news gets a row only
 * while at least half of the tags are compressed ones that still hold.
 * No segment start is listed: gaps show in `times`, so the result can continue an earlier chunk.
 */
export function alignSamples({ series, from, to, intervalMs }: AlignmentRequest): Rows {
  if (!Number.isInteger(intervalMs) || intervalMs <= 0) {
    throw new InputError(`The interval must be a whole number of milliseconds above 0, not ${intervalMs}.`);
  }
  const times = series.reduce<Float64Array>(
    (grid, one) => union(grid, occupiedTimes(one, from, to, intervalMs)),
    silentTimes({ series, from, to, intervalMs }),
  );
  const width = series.length;
  requireRoom(times.length, width);
  const values = new Float64Array(times.length * width);
  series.forEach((one, column) => {
    const staleAfterMs = one.staleAfterMs ?? defaultStaleAfterMs(intervalMs);
    let latest = -1;
    for (let row = 0; row < times.length; row++) {
      while (latest + 1 < one.times.length && one.times[latest + 1] <= times[row]) latest++;
      const age = latest < 0 ? Infinity : times[row] - one.times[latest];
      // A sample always serves its own bucket, however short the limit.
      const fresh = latest >= 0 && (age < intervalMs || age <= staleAfterMs);
      values[row * width + column] = !fresh
        ? NaN
        : one.isAveraged
          ? meanUpTo(one, latest, times[row] - intervalMs)
          : one.values[latest];
    }
  });
  return { tags: series.map(({ tag }) => tag), count: times.length, values, times, segmentStarts: [] };
}

/** A bad last sample stays bad: the sensor has failed since the others. */
function meanUpTo({ times, values }: Series, latest: number, after: number): number {
  let [sum, count] = [values[latest], 1];
  for (let index = latest - 1; index >= 0 && times[index] > after; index--)
    if (!Number.isNaN(values[index])) [sum, count] = [sum + values[index], count + 1];
  return sum / count;
}

function requireRoom(rows: number, width: number): void {
  if (rows * width > MAX_CELLS) {
    throw new InputError(
      `${rows} rows of ${width} tags are too many to hold at once. Use a longer interval or a shorter range.`,
    );
  }
}

/** The times at which compressed tags alone fill at least half of a row. */
function silentTimes({ series, from, to, intervalMs }: AlignmentRequest): Float64Array {
  const holds = series
    .filter(({ interpolation }) => interpolation)
    .flatMap((one) => holdsOf(one, one.staleAfterMs ?? defaultStaleAfterMs(intervalMs), intervalMs));
  const [lowest, highest] = [Math.ceil(from / intervalMs), Math.floor(to / intervalMs)];
  const spans = overlapsOf(holds, series.length / 2)
    .map(({ start, end }) => ({ start: Math.max(start, lowest), end: Math.min(end, highest + 1) }))
    .filter(({ start, end }) => start < end);
  const count = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  requireRoom(count, series.length);
  const times = new Float64Array(count);
  let next = 0;
  for (const { start, end } of spans)
    for (let row = start; row < end; row++) times[next++] = row * intervalMs + 0;
  return times;
}

function occupiedTimes({ tag, times }: Series, from: number, to: number, intervalMs: number): Float64Array {
  const occupied = new Float64Array(times.length);
  let count = 0;
  for (let index = 0; index < times.length; index++) {
    if (times[index] < times[index - 1])
      throw new RangeError(`The samples of "${tag}" are not in time order.`);
    // Adding 0 turns -0 into 0.
    const time = Math.ceil(times[index] / intervalMs) * intervalMs + 0;
    if (time >= from && time <= to && (count === 0 || occupied[count - 1] !== time)) occupied[count++] = time;
  }
  return occupied.subarray(0, count);
}

function union(left: Float64Array, right: Float64Array): Float64Array {
  const merged = new Float64Array(left.length + right.length);
  let count = 0;
  for (let l = 0, r = 0; l < left.length || r < right.length;) {
    const time = r === right.length || (l < left.length && left[l] <= right[r]) ? left[l] : right[r];
    if (left[l] === time) l++;
    if (right[r] === time) r++;
    merged[count++] = time;
  }
  return count === left.length ? left : merged.slice(0, count);
}
