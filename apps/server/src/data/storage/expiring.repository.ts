import type { EntityManager } from 'typeorm';
import type { CountRow } from '../../platform/database/rows.ts';

/** Counting years of samples would take minutes. */
export const MOST_COUNTED = 1_000_000;

export interface ExpiringTagRow {
  id: number;
  firstSampleAt: Date;
  /** It has no later sample. */
  isEmptied: boolean;
}

export function tagsWithSamplesBefore(manager: EntityManager, cutoff: Date): Promise<ExpiringTagRow[]> {
  return manager.query(
    `SELECT id, first_sample_at AS "firstSampleAt", last_sample_at < $1 AS "isEmptied" FROM tags
     WHERE first_sample_at < $1 ORDER BY first_sample_at`,
    [cutoff],
  );
}

/** The keys lead to the index, where time alone would have the whole table read. */
async function countBefore(
  manager: EntityManager,
  rows: string,
  keys: readonly (string | number)[],
  cutoff: Date,
): Promise<number> {
  const [{ count }]: CountRow[] = await manager.query(
    `SELECT count(*)::int4 AS count FROM (SELECT ${rows} AND time < $2 LIMIT ${MOST_COUNTED}) counted`,
    [keys, cutoff],
  );
  return count;
}

export const countSamplesBefore = (manager: EntityManager, tagIds: number[], cutoff: Date): Promise<number> =>
  countBefore(manager, 'FROM samples WHERE tag_id = ANY($1)', tagIds, cutoff);

export const countScoresBefore = (
  manager: EntityManager,
  versionIds: string[],
  cutoff: Date,
): Promise<number> => countBefore(manager, 'FROM scores WHERE version_id = ANY($1)', versionIds, cutoff);
