import { HOUR_MS, type TimeRange } from '@prodrome/sdk';
import { withinCalendar } from '../../platform/database/calendar.ts';

/** Times cross to SQL as milliseconds, which are far cheaper to write and parse than ISO text. */
export const fromMs = (expression: string): string =>
  `(timestamptz 'epoch' + ${expression}::int8 * interval '1 ms')`;
export const toMs = (column: string): string => `round(date_part('epoch', ${column}) * 1000)`;

export const hourOf = (time: string): string => `date_trunc('hour', ${time}, 'UTC')`;

export const isoOf = (time: number | Date): string => new Date(withinCalendar(+time)).toISOString();

/**
 * SQL for a time as a constant; null is later than all. TimescaleDB plans for every chunk, and locks it, unless a
 * constant or a parameter rules it out. So a condition on a time that comes from another table needs one beside it.
 */
export const constantTime = (time: number | Date | null): string =>
  `timestamptz '${time === null ? 'infinity' : isoOf(time)}'`;

/** SQL that bounds `time` by constants to the ranges' whole span. */
export function withinSpanOf(ranges: readonly TimeRange<Date>[]): string {
  if (ranges.length === 0) return 'false';
  const first = ranges.reduce((least, { from }) => Math.min(least, +from), Infinity);
  const last = ranges.reduce((most, { to }) => Math.max(most, +to), -Infinity);
  return `time BETWEEN ${constantTime(first)} AND ${constantTime(last)}`;
}

/** A time range cut into equal buckets for a chart. */
export interface Buckets extends TimeRange<Date> {
  readonly widthMs: number;
}

export function bucketsOf(from: Date, to: Date, count: number): Buckets {
  return { from, to, widthMs: Math.max(1, Math.ceil((to.getTime() - from.getTime() + 1) / count)) };
}

/** Buckets widened to whole hours, to be read from a summary. Null where that would cost too much detail. */
export function inWholeHours({ from, widthMs }: Buckets): { origin: number; widthMs: number } | null {
  if (widthMs < 2 * HOUR_MS) return null;
  return { origin: Math.floor(+from / HOUR_MS) * HOUR_MS, widthMs: Math.ceil(widthMs / HOUR_MS) * HOUR_MS };
}
