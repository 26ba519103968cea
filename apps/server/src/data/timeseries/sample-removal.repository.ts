import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { lockTagsAsWriter } from '../tags/tag-activity.repository.ts';
import type { ChangedRange } from './samples.repository.ts';
import { fromMs } from './sql.ts';
import { rangesIn, withinTags } from './tag-ranges.repository.ts';
import { usesTimescale } from './timescale.repository.ts';

/** Deletes a tag's samples in the range, with all that could bring them back. */
export async function deleteSamples(
  manager: EntityManager,
  tagId: number,
  { from, to }: TimeRange<Date>,
): Promise<ChangedRange[]> {
  const parameters = [[tagId], from, to];
  const removed: ChangedRange[] = await manager.query(
    `WITH removed AS (DELETE FROM samples WHERE ${withinTags('samples')} RETURNING tag_id, time) ${rangesIn('removed')}`,
    parameters,
  );
  for (const table of ['marked_samples', 'replaced_samples'])
    await manager.query(`DELETE FROM ${table} WHERE ${withinTags(table)}`, parameters);
  return removed;
}

/** TimescaleDB's summary cannot be written to. It loses the tag's hours when it next works on them. */
export async function deleteRollups(manager: EntityManager, tagIds: readonly number[]): Promise<void> {
  if (!(await usesTimescale(manager)))
    await manager.query('DELETE FROM samples_hourly WHERE tag_id = ANY($1)', [tagIds]);
}

/** Notes a removal on its tags, which stay locked until the commit. */
export async function shrinkTags(manager: EntityManager, changes: readonly ChangedRange[]): Promise<void> {
  const tagIds = changes.map(({ tagId }) => tagId);
  // Locked before they are read, so that the extents take in any write that got there first.
  await lockTagsAsWriter(manager, tagIds);
  await manager.query(
    `UPDATE tags SET changed_from = least(changed_from, ${fromMs('change.first')}),
       first_sample_at = (SELECT time FROM samples WHERE tag_id = tags.id ORDER BY time LIMIT 1),
       last_sample_at = (SELECT time FROM samples WHERE tag_id = tags.id ORDER BY time DESC LIMIT 1)
     FROM unnest($1::int4[], $2::int8[]) AS change(id, first) WHERE tags.id = change.id`,
    [tagIds, changes.map(({ from }) => from)],
  );
}
