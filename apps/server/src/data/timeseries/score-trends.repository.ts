import type { EntityManager } from 'typeorm';
import { toMs, withinSpanOf } from './sql.ts';

export interface TrendWindow {
  readonly versionId: string;
  readonly to: Date;
  readonly spanMs: number;
}

interface TrendBucket {
  position: number;
  age: number;
  ratio: number | null;
}

/** For each window, the highest score over its limit in each of `count` equal buckets. Null where none was scored. */
export async function scoreTrends(
  manager: EntityManager,
  windows: readonly TrendWindow[],
  count: number,
): Promise<(number | null)[][]> {
  const ranges = windows.map(({ to, spanMs }) => ({ from: new Date(+to - spanMs), to }));
  const buckets: TrendBucket[] = await manager.query(
    `SELECT w.position::int4, b.age, b.ratio
     FROM unnest($1::uuid[], $2::timestamptz[], $3::int8[]) WITH ORDINALITY AS w(version_id, last, length_ms, position),
     LATERAL (
       SELECT floor((${toMs('w.last')} - ${toMs('time')}) * $4::int4 / w.length_ms)::int4 AS age, max(score / nullif("limit", 0)) AS ratio
       FROM scores WHERE version_id = w.version_id AND time <= w.last AND time > w.last - w.length_ms * interval '1 ms'
         AND ${withinSpanOf(ranges)}
       GROUP BY 1) b`,
    [
      windows.map(({ versionId }) => versionId),
      windows.map(({ to }) => to),
      windows.map(({ spanMs }) => spanMs),
      count,
    ],
  );
  const trends = windows.map(() => new Array<number | null>(count).fill(null));
  for (const { position, age, ratio } of buckets) trends[position - 1][count - 1 - age] = ratio;
  return trends;
}
