import { InputError, type Rows } from '@prodrome/sdk';

/** One tag's samples in rising time. NaN is a bad sample. */
export interface Series {
  readonly tag: string;
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** How long a sample may stand in for later ones. */
  readonly staleAfterMs?: number;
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
 * before that time, or NaN if that sample is bad or stale. A time at which no tag has news gets no row.
 * No segment start is listed: gaps show in `times`, so the result can continue an earlier chunk.
 */
export function alignSamples({ series, from, to, intervalMs }: AlignmentRequest): Rows {
  if (!Number.isInteger(intervalMs) || intervalMs <= 0) {
    throw new InputError(`The interval must be a whole number of milliseconds above 0, not ${intervalMs}.`);
  }
  const times = series.reduce<Float64Array>(
    (grid, one) => union(grid, occupiedTimes(one, from, to, intervalMs)),
    new Float64Array(0),
  );
  const width = series.length;
  if (times.length * width > MAX_CELLS) {
    throw new InputError(
      `${times.length} rows of ${width} tags are too many to hold at once. Use a longer interval or a shorter range.`,
    );
  }
  const values = new Float64Array(times.length * width);
  series.forEach((one, column) => {
    const staleAfterMs = one.staleAfterMs ?? defaultStaleAfterMs(intervalMs);
    let latest = -1;
    for (let row = 0; row < times.length; row++) {
      while (latest + 1 < one.times.length && one.times[latest + 1] <= times[row]) latest++;
      const age = latest < 0 ? Infinity : times[row] - one.times[latest];
      // A sample always serves its own bucket, however short the limit.
      const fresh = latest >= 0 && (age < intervalMs || age <= staleAfterMs);
      values[row * width + column] = fresh ? one.values[latest] : NaN;
    }
  });
  return { tags: series.map(({ tag }) => tag), count: times.length, values, times, segmentStarts: [] };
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
