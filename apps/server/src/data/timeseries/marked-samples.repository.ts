import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { CountRow } from '../../platform/database/rows.ts';
import { withoutNestedLoops } from '../../platform/database/session.repository.ts';
import { binaryArray } from './binary-array.ts';
import type { StoredSample } from './samples.repository.ts';
import { fromMs, isoOf } from './sql.ts';

const MARKED = 'sensor fault';

/** SQL for the samples as they were written, before any mark. */
export const READINGS = `(
  SELECT s.tag_id, s.time, coalesce(m.value, s.value) AS value, CASE WHEN m.value IS NULL THEN s.quality END AS quality, s.import_number
  FROM samples s LEFT JOIN marked_samples m ON (m.tag_id, m.time) = (s.tag_id, s.time) AND s.quality = '${MARKED}')`;

/** Both ends are included. */
export interface TagRange extends TimeRange<Date> {
  readonly tagId: number;
}

/** Makes good samples bad, and keeps their values aside. Returns how many. */
export async function markSamples(manager: EntityManager, { tagId, from, to }: TagRange): Promise<number> {
  const [{ count }]: CountRow[] = await manager.query(
    `WITH kept AS (
       INSERT INTO marked_samples SELECT tag_id, time, value FROM samples
       WHERE tag_id = $1 AND time BETWEEN $2 AND $3 AND value IS NOT NULL
       ON CONFLICT (tag_id, time) DO UPDATE SET value = excluded.value RETURNING 1)
     SELECT count(*)::int4 AS count FROM kept`,
    [tagId, from, to],
  );
  if (count === 0) return 0;
  const [, marked]: [unknown, number] = await manager.query(
    `UPDATE samples s SET value = NULL, quality = $4 FROM marked_samples m
     WHERE s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND (m.tag_id, m.time, m.value) = (s.tag_id, s.time, s.value)`,
    [tagId, from, to, MARKED],
  );
  return marked;
}

/** Gives marked samples their values back, but for those in the `kept` ranges. Returns how many. */
export async function unmarkSamples(
  manager: EntityManager,
  { tagId, from, to }: TagRange,
  kept: readonly TimeRange<Date>[],
): Promise<number> {
  const UNMARKED = `m.tag_id = $1 AND m.time BETWEEN $2 AND $3 AND NOT EXISTS
    (SELECT FROM unnest($4::timestamptz[], $5::timestamptz[]) AS kept(first, last) WHERE m.time BETWEEN kept.first AND kept.last)`;
  const parameters = [tagId, from, to, kept.map((range) => range.from), kept.map((range) => range.to)];
  const [, restored]: [unknown, number] = await manager.query(
    `UPDATE samples s SET value = m.value, quality = NULL FROM marked_samples m
     WHERE ${UNMARKED} AND s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND s.time = m.time AND s.quality = $6`,
    [...parameters, MARKED],
  );
  await manager.query(`DELETE FROM marked_samples m WHERE ${UNMARKED}`, parameters);
  return restored;
}

/** A tag's samples as they were written, in time order. */
export function listReadings(
  manager: EntityManager,
  { tagId, from, to }: TagRange,
  limit: number,
): Promise<StoredSample[]> {
  return manager.query(
    `SELECT time, value, quality FROM ${READINGS} readings WHERE tag_id = $1 AND time BETWEEN $2 AND $3 ORDER BY time LIMIT $4`,
    [tagId, from, to, limit],
  );
}

/** Those of a tag's samples, as they were written, that lie at these rising times. */
export async function readingsAt(
  manager: EntityManager,
  tagId: number,
  times: readonly number[],
): Promise<Map<number, StoredSample>> {
  const found: StoredSample[] = await withoutNestedLoops(manager, () =>
    manager.query(
      `SELECT time, value, quality FROM ${READINGS} readings WHERE tag_id = $1 AND time BETWEEN $2 AND $3
       AND time IN (SELECT ${fromMs('ms')} FROM unnest($4::float8[]) AS ms)`,
      [tagId, isoOf(times[0]), isoOf(times[times.length - 1]), binaryArray('float8', times)],
    ),
  );
  return new Map(found.map((sample) => [sample.time.getTime(), sample]));
}
