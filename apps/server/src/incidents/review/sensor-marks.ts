import type { EntityManager } from 'typeorm';
import type { ChangedSpan } from '../../timeseries/sample-store.ts';
import { fromMs } from '../../timeseries/sql.ts';
import type { Incident } from '../incident.entity.ts';
import { verdictRange } from '../reviewed.ts';

// A marked sample is bad like any other, so nothing that reads samples needs to know of marks. Its value waits in
// marked_samples until the mark is lifted.

const MARKED = 'sensor fault';

interface Stretch {
  readonly tagId: number;
  readonly from: Date;
  readonly to: Date;
}

async function markSamples(manager: EntityManager, { tagId, from, to }: Stretch): Promise<number> {
  const stretch = [tagId, from, to];
  const [{ count }]: { count: number }[] = await manager.query(
    `WITH kept AS (
       INSERT INTO marked_samples SELECT tag_id, time, value FROM samples
       WHERE tag_id = $1 AND time BETWEEN $2 AND $3 AND value IS NOT NULL
       ON CONFLICT (tag_id, time) DO UPDATE SET value = excluded.value RETURNING 1)
     SELECT count(*)::int4 AS count FROM kept`,
    stretch,
  );
  if (count === 0) return 0;
  await manager.query(
    `UPDATE samples s SET value = NULL, quality = $4 FROM marked_samples m
     WHERE s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND (m.tag_id, m.time, m.value) = (s.tag_id, s.time, s.value)`,
    [...stretch, MARKED],
  );
  return count;
}

/** Writers hold their tags' rows while they look for marks, so with this lock neither can miss the other. */
const lockTag = (manager: EntityManager, tagId: number): Promise<unknown> =>
  manager.query('SELECT FROM tags WHERE id = $1 FOR NO KEY UPDATE', [tagId]);

/** Marks the tags as bad over the verdict's time. Returns the number of samples that were good. */
export async function addMarks(
  manager: EntityManager,
  incident: Incident,
  tagIds: readonly number[],
): Promise<number> {
  const { from, to } = verdictRange(incident);
  let count = 0;
  for (const tagId of tagIds) count += await markSamples(manager, { tagId, from, to });
  // Samples first and tags last is the writers' order. The second pass takes what they added meanwhile.
  for (const tagId of tagIds.toSorted((a, b) => a - b)) {
    await lockTag(manager, tagId);
    await manager.query('INSERT INTO sensor_marks VALUES ($1, $2, $3, $4)', [incident.id, tagId, from, to]);
    count += await markSamples(manager, { tagId, from, to });
  }
  return count;
}

/** Carries the marks on to the last alarm, for a sensor that is still broken. */
export async function extendMarks(manager: EntityManager, { id, lastAlarmAt }: Incident): Promise<void> {
  const added: Stretch[] = await manager.query(
    `SELECT tag_id AS "tagId", "to" AS "from", $2::timestamptz AS "to" FROM sensor_marks WHERE incident_id = $1 AND "to" < $2`,
    [id, lastAlarmAt],
  );
  await manager.query('UPDATE sensor_marks SET "to" = $2 WHERE incident_id = $1 AND "to" < $2', [
    id,
    lastAlarmAt,
  ]);
  for (const stretch of added) await markSamples(manager, stretch);
}

/** Gives the samples their values back, but for those that another incident has marked too. */
export async function liftMarks(manager: EntityManager, { id }: Incident): Promise<void> {
  const marks: Stretch[] = await manager.query(
    'SELECT tag_id AS "tagId", "from", "to" FROM sensor_marks WHERE incident_id = $1 ORDER BY tag_id',
    [id],
  );
  await manager.query('DELETE FROM sensor_marks WHERE incident_id = $1', [id]);
  for (const { tagId, from, to } of marks) {
    await lockTag(manager, tagId);
    await manager.query(
      `WITH freed AS (
         DELETE FROM marked_samples m WHERE tag_id = $1 AND time BETWEEN $2 AND $3 AND NOT EXISTS
           (SELECT FROM sensor_marks other WHERE other.tag_id = $1 AND m.time BETWEEN other."from" AND other."to")
         RETURNING time, value)
       UPDATE samples s SET value = freed.value, quality = NULL FROM freed
       WHERE s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND s.time = freed.time AND s.quality = $4`,
      [tagId, from, to, MARKED],
    );
  }
}

/** Samples written into a marked stretch are marked in their turn, so that importing a file again undoes no verdict. */
export async function keepMarks(manager: EntityManager, changes: readonly ChangedSpan[]): Promise<void> {
  const overlaps: Stretch[] = await manager.query(
    `SELECT tag_id AS "tagId", greatest("from", ${fromMs('first')}) AS "from", least("to", ${fromMs('last')}) AS "to"
     FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS span(tag_id, first, last) JOIN sensor_marks USING (tag_id)
     WHERE "from" <= ${fromMs('last')} AND "to" >= ${fromMs('first')}`,
    [changes.map(({ tagId }) => tagId), changes.map(({ first }) => first), changes.map(({ last }) => last)],
  );
  for (const stretch of overlaps) await markSamples(manager, stretch);
}
