import type { TimeToLimit } from '../results.ts';

const MAX_BINS = 32;
const MIN_BINS = 12;
/** Standard errors on each side of a slope. Wider than the usual two, since neighbouring bins are correlated. */
const SLOPE_ERRORS = 3;
/** A forecast says nothing when its slopes differ more than this, or it reaches this many alarms ahead. */
const MAX_SLOPE_RATIO = 5;
const MAX_HORIZON = 30;

/** Sums over some rows in a row. Times count from the alarm's start. */
type Bin = [rows: number, time: number, residual: number, actual: number];

/** One tag's course through an alarm, in a bounded number of bins that widen as it goes on. */
export interface Trend {
  bins: Bin[];
  binRows: number;
}

export const newTrend = (): Trend => ({ bins: [], binRows: 1 });

const merge = (a: Bin, b: Bin): Bin => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];

export function addToTrend(trend: Trend, time: number, residual: number, actual: number): void {
  const { bins } = trend;
  const entry: Bin = [1, time, residual, actual];
  const last = bins.at(-1);
  if (last && last[0] < trend.binRows) {
    bins[bins.length - 1] = merge(last, entry);
    return;
  }
  if (bins.length === MAX_BINS) {
    trend.bins = Array.from({ length: MAX_BINS / 2 }, (_, pair) => merge(bins[2 * pair], bins[2 * pair + 1]));
    trend.binRows *= 2;
  }
  trend.bins.push(entry);
}

interface Line {
  readonly slowest: number;
  readonly fastest: number;
  readonly at: (time: number) => number;
}

function fitLine(times: readonly number[], values: readonly number[]): Line {
  const average = (list: readonly number[]): number =>
    list.reduce((sum, value) => sum + value, 0) / list.length;
  const time0 = average(times);
  const value0 = average(values);
  const timeVariance = average(times.map((time) => (time - time0) ** 2));
  const slope = average(times.map((time, index) => (time - time0) * (values[index] - value0))) / timeVariance;
  const at = (time: number): number => value0 + slope * (time - time0);
  const misfit = average(times.map((time, index) => (values[index] - at(time)) ** 2));
  const margin = SLOPE_ERRORS * Math.sqrt(misfit / timeVariance / (times.length - 2));
  return { slowest: slope - margin, fastest: slope + margin, at };
}

export interface Approach {
  readonly limit: number;
  /** 1 towards a high limit, -1 towards a low one. */
  readonly sign: 1 | -1;
  /** Half the width of the healthy band, in the tag's unit. */
  readonly noise: number;
  readonly now: number;
}

/**
 * The trend is judged on the residual, which load does not move, and must be clear both over the alarm and over
 * its later half. The range spans both slopes, and the swing that load has given the tag lately.
 */
export function timeToLimit(
  { bins, binRows }: Trend,
  { limit, sign, noise, now }: Approach,
): TimeToLimit | null {
  const full = bins.filter(([rows]) => rows === binRows);
  if (full.length < MIN_BINS) return null;
  const times = full.map((bin) => bin[1] / binRows);
  const residuals = full.map((bin) => (sign * bin[2]) / binRows);
  const actuals = full.map((bin) => (sign * bin[3]) / binRows);
  const half = full.length >> 1;
  const whole = fitLine(times, residuals);
  const late = fitLine(times.slice(half), residuals.slice(half));
  if (!(whole.slowest > 0 && late.slowest > 0 && whole.at(now) - whole.at(0) > noise)) return null;

  // Where the expected value follows the fault, the residual climbs slower than the tag does.
  const own = fitLine(times, actuals);
  const lines = own.slowest > 0 ? [whole, late, own] : [whole, late];
  const slowest = Math.min(...lines.map((line) => line.slowest));
  const fastest = Math.max(...lines.map((line) => line.fastest));
  const levels = actuals.map((actual, index) => actual - residuals[index] + late.at(now)).slice(half);
  const distance = (level: number): number => Math.max(0, sign * limit - level);
  const earliestMs = distance(Math.max(...levels) + noise) / fastest;
  const isClear = fastest <= MAX_SLOPE_RATIO * slowest && earliestMs <= MAX_HORIZON * now;
  return isClear ? { limit, earliestMs, latestMs: distance(Math.min(...levels)) / slowest } : null;
}
