import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { binaryArray } from './binary-array.ts';
import type { ScoreLiterals } from './score-columns.ts';
import { fromMs, hourOf } from './sql.ts';

export type Cells = (number | null)[];

/** A score as the table holds it: packed, or with its arrays in full. */
export interface ScoreRow {
  time: Date;
  score: number | null;
  limit: number | null;
  exceeds: boolean;
  alarm: boolean;
  status: number;
  topTag: number | null;
  packed: Buffer | null;
  actual: Cells | null;
  expected: Cells | null;
  contributions: Cells | null;
  /** Null where all are in order. */
  tagStatus: number[] | null;
}

export const SCORE_FIELDS = `time, score, "limit", exceeds, alarm, status, top_tag AS "topTag", packed,
  actual, expected, contributions, tag_status AS "tagStatus"`;

export type ScoreRange = Partial<TimeRange<Date>> & { limit: number | null };

/** Lock each version's watch first. Its hourly summary is dropped from the hour written on, to be made again. */
export async function upsertScores(
  manager: EntityManager,
  chunks: readonly { versionId: string; literals: ScoreLiterals }[],
): Promise<void> {
  if (chunks.length === 0) return;
  const owners = chunks.flatMap(({ literals }, index) => new Array<number>(literals.count).fill(index + 1));
  const columns = chunks[0].literals.columns.map(
    (_, column) => `{${chunks.map(({ literals }) => literals.columns[column]).join(',')}}`,
  );
  await manager.query(
    `WITH outdated AS (
       DELETE FROM scores_hourly USING unnest($1::uuid[], $15::float8[]) AS chunk(id, ms)
       WHERE version_id = id AND hour >= ${hourOf(fromMs('ms'))})
     INSERT INTO scores (version_id, time, score, "limit", exceeds, alarm, status, top_tag, actual, expected, contributions, tag_status, packed)
     SELECT ($1::uuid[])[owner], ${fromMs('ms')}, score, lim, exceeds, alarm, status, nullif(top_tag, -1),
            actual::float8[], expected::float8[], contributions::float8[], tag_status::int2[], decode(packed, 'hex')
     FROM unnest($2::int8[], $3::float8[], $4::float8[], $5::bool[], $6::bool[], $7::int2[], $8::int2[],
                 $9::text[], $10::text[], $11::text[], $12::text[], $13::text[], $14::int4[])
       AS s(ms, score, lim, exceeds, alarm, status, top_tag, actual, expected, contributions, tag_status, packed, owner)
     ON CONFLICT (version_id, time) DO UPDATE SET
       score = excluded.score, "limit" = excluded."limit", exceeds = excluded.exceeds, alarm = excluded.alarm,
       status = excluded.status, top_tag = excluded.top_tag, actual = excluded.actual, expected = excluded.expected,
       contributions = excluded.contributions, tag_status = excluded.tag_status, packed = excluded.packed`,
    [
      chunks.map(({ versionId }) => versionId),
      ...columns,
      binaryArray('int4', owners),
      chunks.map(({ literals }) => literals.from),
    ],
  );
}

/** Deletes a version's scores in the range, but for those at the `kept` times. Lock its watch first. */
export async function deleteOtherScores(
  manager: EntityManager,
  versionId: string,
  { from, to }: TimeRange<Date>,
  kept: Float64Array,
): Promise<void> {
  const OTHERS = `FROM scores WHERE version_id = $1 AND time BETWEEN $2 AND $3
    AND time NOT IN (SELECT ${fromMs('ms')} FROM unnest($4::float8[]) AS ms)`;
  const parameters = [versionId, from, to, binaryArray('float8', kept)];
  // Looking first spares unpacking compressed time, where there is nearly always nothing to delete.
  const others: unknown[] = await manager.query(`SELECT ${OTHERS} LIMIT 1`, parameters);
  if (others.length === 0) return;
  await manager.query(`DELETE ${OTHERS}`, parameters);
  await manager.query(
    `DELETE FROM scores_hourly WHERE version_id = $1 AND hour >= ${hourOf('$2::timestamptz')}`,
    [versionId, from],
  );
}

export function scoreRowsIn(
  manager: EntityManager,
  versionId: string,
  { from, to, limit }: ScoreRange,
): Promise<ScoreRow[]> {
  return manager.query(
    `SELECT ${SCORE_FIELDS} FROM scores WHERE version_id = $1 AND time BETWEEN $2 AND $3 ORDER BY time LIMIT $4`,
    [versionId, from ?? '-infinity', to ?? 'infinity', limit],
  );
}

export async function scoredRange(
  manager: EntityManager,
  versionId: string,
): Promise<TimeRange<Date | null>> {
  const [range]: TimeRange<Date | null>[] = await manager.query(
    'SELECT min(time) AS "from", max(time) AS "to" FROM scores WHERE version_id = $1',
    [versionId],
  );
  return range;
}
