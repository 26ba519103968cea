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

export interface StatusTime {
  status: number;
  /** The time that its rows stand for. */
  ms: number;
  /** The gaps that have a row of this status on both sides. */
  bridgedMs: number;
}

/** A row stands for the time up to the next one, unless that is a gap: more than this many intervals. */
const GAP_INTERVALS = 5;

export function timeByStatus(
  manager: EntityManager,
  versionId: string,
  { from, to }: TimeRange<Date>,
  intervalMs: number,
): Promise<StatusTime[]> {
  return manager.query(
    `SELECT status, sum(CASE WHEN is_gap THEN $4::float8 ELSE step END) AS ms,
            coalesce(sum(step - $4::float8) FILTER (WHERE is_gap AND next = status), 0) AS "bridgedMs"
     FROM (SELECT status, lead(status) OVER by_time AS next,
                  1000 * date_part('epoch', lead(time, 1, $3) OVER by_time - time) AS step
           FROM scores WHERE version_id = $1 AND time BETWEEN $2 AND $3 WINDOW by_time AS (ORDER BY time)) steps,
       LATERAL (SELECT step > ${GAP_INTERVALS} * $4::float8 AS is_gap) gaps
     GROUP BY status`,
    [versionId, from, to, intervalMs],
  );
}
