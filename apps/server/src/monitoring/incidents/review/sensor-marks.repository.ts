import type { EntityManager } from 'typeorm';
import type { TagRange } from '../../../data/timeseries/marked-samples.repository.ts';
import type { ChangedRange } from '../../../data/timeseries/samples.repository.ts';
import { fromMs } from '../../../data/timeseries/sql.ts';

const MARKS = 'SELECT tag_id AS "tagId", "from", "to" FROM sensor_marks';

export function marksOf(manager: EntityManager, incidentId: string): Promise<TagRange[]> {
  return manager.query(`${MARKS} WHERE incident_id = $1`, [incidentId]);
}

export function marksTouching(manager: EntityManager, { tagId, from, to }: TagRange): Promise<TagRange[]> {
  return manager.query(`${MARKS} WHERE tag_id = $1 AND "to" >= $2 AND "from" <= $3`, [tagId, from, to]);
}

export async function insertMark(
  manager: EntityManager,
  incidentId: string,
  { tagId, from, to }: TagRange,
): Promise<void> {
  await manager.query('INSERT INTO sensor_marks VALUES ($1, $2, $3, $4)', [incidentId, tagId, from, to]);
}

export async function extendMarks(manager: EntityManager, incidentId: string, to: Date): Promise<void> {
  await manager.query('UPDATE sensor_marks SET "to" = $2 WHERE incident_id = $1 AND "to" < $2', [
    incidentId,
    to,
  ]);
}

/** Gives one tag's marks to another as well. */
export async function copyMarks(manager: EntityManager, fromTagId: number, toTagId: number): Promise<void> {
  await manager.query(
    `INSERT INTO sensor_marks SELECT incident_id, $2, "from", "to" FROM sensor_marks WHERE tag_id = $1 ON CONFLICT DO NOTHING`,
    [fromTagId, toTagId],
  );
}

export async function deleteMarks(manager: EntityManager, incidentId: string): Promise<void> {
  await manager.query('DELETE FROM sensor_marks WHERE incident_id = $1', [incidentId]);
}

/** The parts of the changes that lie under a mark. */
export function markedParts(manager: EntityManager, changes: readonly ChangedRange[]): Promise<TagRange[]> {
  return manager.query(
    `SELECT tag_id AS "tagId", greatest("from", ${fromMs('first')}) AS "from", least("to", ${fromMs('last')}) AS "to"
     FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS change(tag_id, first, last) JOIN sensor_marks USING (tag_id)
     WHERE "from" <= ${fromMs('last')} AND "to" >= ${fromMs('first')}`,
    [changes.map(({ tagId }) => tagId), changes.map(({ from }) => from), changes.map(({ to }) => to)],
  );
}
