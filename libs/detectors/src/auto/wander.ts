import { columnMoments, median, quantile } from '@prodrome/numerics';
import type { Wanderer } from './model.ts';
import { partsOf, rowsIn } from './moments.ts';
import { weightOf } from './steps.ts';

const { abs, max, min } = Math;

/** The quantile of a normal variable's square that is its mean. */
const TYPICAL_SQUARE = 0.68;
/** A tag wanders when more than this share of its variance lies between the parts of the history. */
const WANDERING_SHARE = 0.5;
/** Its level is an average with a half-life of this share of the history. */
const LEVEL_SHARE = 1 / 40;
/** A drift that filled the history may well go on, this many times as fast and as far again. */
const ALLOWANCE = 4;
/** After a break, this many rows find the level anew, however far off it is. */
const FINDING_ROWS = 10;

/** Whether each column wanders. By quantiles, so that one warm-up or fault is not taken for wandering. */
export function wandering(table: Float64Array, floors: readonly number[]): boolean[] {
  const width = floors.length;
  const parts = partsOf(table.length / width).map((range) => {
    const { means, deviations } = columnMoments(rowsIn(table, width, range), width);
    const count = range.end - range.start;
    return { means, variances: deviations.map((deviation) => (deviation ** 2 * (count - 1)) / count) };
  });
  return floors.map((floor, column) => {
    const centre = median(parts.map(({ means }) => means[column]));
    const between = quantile(
      parts.map(({ means }) => (means[column] - centre) ** 2),
      TYPICAL_SQUARE,
    );
    const within = median(parts.map(({ variances }) => variances[column]));
    return between / (between + within + floor) > WANDERING_SHARE;
  });
}

/** Follows a tag's deviations through the history. Returns its level at each row, and what to allow it later. */
export function fitWanderer(
  column: number,
  deviations: Float64Array,
  breaks: Uint8Array,
  intervalMs: number,
): { wanderer: Wanderer; levels: Float64Array } {
  const span = max(4, Math.round(LEVEL_SHARE * deviations.length));
  const weight = weightOf(1, span);
  let level = 0;
  let age = 0;
  const levels = deviations.map((deviation, row) => {
    if (breaks[row]) [level, age] = [deviation, 0];
    const before = level;
    level += max(weight, 1 / ++age) * (deviation - level);
    return before;
  });
  const slopes = levels.subarray(span).map((later, row) => abs(later - levels[row]) / (span * intervalMs));
  const [low, high] = [quantile(levels, 0.02), quantile(levels, 0.98)];
  const reach = ALLOWANCE * (high - low);
  // By the median, since the first steep part of a warm-up does not come again.
  const rate = ALLOWANCE * median(slopes);
  return {
    wanderer: { column, halfLifeMs: span * intervalMs, rate, low: low - reach, high: high + reach },
    levels,
  };
}

/** The level after a row that deviated from it. In the first rows after a break it is found anew. */
export function followLevel(
  { halfLifeMs, rate, low, high }: Wanderer,
  level: number,
  deviation: number,
  stepMs: number,
  age: number,
): number {
  const weight = weightOf(stepMs, halfLifeMs);
  const most = 1 / age > weight && age < FINDING_ROWS ? Infinity : rate * stepMs;
  return min(high, max(low, level + min(most, max(-most, max(weight, 1 / age) * deviation))));
}
