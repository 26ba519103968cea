import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { withinSpanOf } from './sql.ts';

export interface StatusTally {
  /** A position in the engine's list of row statuses. */
  status: number;
  rows: number;
  inAlarm: number;
}

/** Counts a version's scores in these ranges, which must not overlap. */
export function tallyScores(
  manager: EntityManager,
  versionId: string,
  ranges: readonly TimeRange<Date>[],
): Promise<StatusTally[]> {
  return manager.query(
    `SELECT status, count(*)::int4 AS rows, count(*) FILTER (WHERE alarm)::int4 AS "inAlarm"
     FROM unnest($2::timestamptz[], $3::timestamptz[]) AS time_range(first, last)
       JOIN scores ON version_id = $1 AND time BETWEEN first AND last
     WHERE ${withinSpanOf(ranges)} GROUP BY status`,
    [versionId, ranges.map(({ from }) => from), ranges.map(({ to }) => to)],
  );
}
