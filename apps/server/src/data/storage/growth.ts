import { median } from '@prodrome/numerics';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import { WEEK_MS } from '../timeseries/weeks.ts';

/** The database's size in one hour. */
export interface SizeReading {
  readonly time: Date;
  readonly bytes: number;
}

/**
 * Growth is measured from a week before where there are readings enough, and else from a day before. TimescaleDB
 * compresses and drops a week at a time, so only whole weeks show what it gives back.
 */
const LAGS_MS = [WEEK_MS, DAY_MS];
/** One import is in a lag's worth of differences. Among 2.5 lags' worth it is outvoted. */
const LAGS_USED = { least: 2.5, most: 4 };

/** In bytes a day, for each reading that has another one a lag before it. */
function ratesOver(readings: readonly SizeReading[], lagMs: number): number[] {
  const sizes = new Map(readings.map(({ time, bytes }) => [+time, bytes]));
  return readings.flatMap(({ time, bytes }) => {
    const before = sizes.get(+time - lagMs);
    return before === undefined ? [] : ((bytes - before) * DAY_MS) / lagMs;
  });
}

/** The usual growth in bytes a day, from hourly readings in time order. Null while they are too few to tell. */
export function usualGrowth(readings: readonly SizeReading[]): number | null {
  for (const lagMs of LAGS_MS) {
    const hours = lagMs / HOUR_MS;
    const rates = ratesOver(readings, lagMs).slice(-LAGS_USED.most * hours);
    if (rates.length >= LAGS_USED.least * hours) return Math.round(median(rates));
  }
  return null;
}

/** What the day up to the newest reading added, imports and all. It shows at once what the usual growth shows late. */
export function lastDayGrowth(readings: readonly SizeReading[]): number | null {
  const last = readings.at(-1);
  const before = last && readings.find(({ time }) => +time === +last.time - DAY_MS);
  return last && before ? last.bytes - before.bytes : null;
}

/** Null where either is unknown, or nothing grows. */
export function daysUntilFull(freeBytes: number | null, bytesPerDay: number | null): number | null {
  return freeBytes === null || bytesPerDay === null || bytesPerDay <= 0
    ? null
    : Math.floor(freeBytes / bytesPerDay);
}
