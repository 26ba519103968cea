/** Times cross to SQL as milliseconds, which are far cheaper to write and parse than ISO text. */
export const fromMs = (expression: string): string =>
  `(timestamptz 'epoch' + ${expression}::int8 * interval '1 ms')`;
export const toMs = (column: string): string => `round(date_part('epoch', ${column}) * 1000)`;

export const isoOf = (time: number | Date): string => new Date(time).toISOString();

/** A stretch of time cut into equal buckets for a chart. */
export interface Buckets {
  readonly from: Date;
  readonly to: Date;
  readonly widthMs: number;
}

export function bucketsOf(from: Date, to: Date, count: number): Buckets {
  return { from, to, widthMs: Math.max(1, Math.ceil((to.getTime() - from.getTime() + 1) / count)) };
}
