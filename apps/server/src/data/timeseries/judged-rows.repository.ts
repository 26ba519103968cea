import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { isoOf } from './sql.ts';

export interface JudgedRows {
  count: number;
  last: Date | null;
}

const JUDGED = (['ok', 'degraded'] as const).map((status) => ROW_STATUSES.indexOf(status));

/** Counts the first scores in a range, up to `most`, that were judged with these tags in order. `columns` count from 0. */
export async function countJudgedRows(
  manager: EntityManager,
  versionId: string,
  columns: readonly number[],
  { from, to }: TimeRange,
  most: number,
): Promise<JudgedRows> {
  const [row]: JudgedRows[] = await manager.query(
    `SELECT count(*)::int4 AS count, max(time) AS last FROM (
       SELECT time FROM scores WHERE version_id = $1 AND time BETWEEN $2 AND $3 AND status = ANY($4::int2[])
         AND NOT EXISTS (SELECT FROM unnest($5::int4[]) AS place WHERE tag_status[place + 1] <> $6)
       ORDER BY time LIMIT $7) judged`,
    [versionId, isoOf(from), isoOf(to), JUDGED, columns, TAG_STATUSES.indexOf('ok'), most],
  );
  return row;
}
