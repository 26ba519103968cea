import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { CountRow } from '../../platform/database/rows.ts';
import { withinSpanOf } from './sql.ts';

export interface BadSampleCount extends CountRow {
  tagId: number;
  reason: string;
}

/** Commonest first. The ranges must not overlap. */
export function countBadSamples(
  manager: EntityManager,
  tagIds: readonly number[],
  ranges: readonly TimeRange<Date>[],
): Promise<BadSampleCount[]> {
  return manager.query(
    `SELECT tag_id AS "tagId", quality AS reason, count(*)::float8 AS count
     FROM unnest($2::timestamptz[], $3::timestamptz[]) AS time_range(first, last)
     JOIN samples ON tag_id = ANY($1) AND time BETWEEN time_range.first AND time_range.last
     WHERE quality IS NOT NULL AND ${withinSpanOf(ranges)} GROUP BY 1, 2 ORDER BY 3 DESC, 2`,
    [tagIds, ranges.map(({ from }) => from), ranges.map(({ to }) => to)],
  );
}
