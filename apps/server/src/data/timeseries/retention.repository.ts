import { DAY_MS } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { dropChunks } from './chunks.repository.ts';
import type { ScoreSource } from './score-source.ts';
import { usesTimescale } from './timescale.repository.ts';
import { WEEK_MS } from './weeks.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';
import type { IdRow } from '../../platform/database/rows.ts';

/** Midnight in UTC, so that no summarised hour is cut in two. */
export const cutoffOf = (keepDays: number): Date =>
  new Date((Math.floor(Date.now() / DAY_MS) - keepDays) * DAY_MS);

/**
 * Removes the samples before the cutoff, and their summary. TimescaleDB drops whole chunks first, which is far
 * cheaper, and leaves all for the next time while those are in use.
 */
export async function dropSamplesBefore(manager: EntityManager, cutoff: Date): Promise<void> {
  const isTimescale = await usesTimescale(manager);
  if (isTimescale && !(await dropChunks(manager, 'samples', cutoff))) return;
  const tags: IdRow<number>[] = await manager.query('SELECT id FROM tags WHERE first_sample_at < $1', [
    cutoff,
  ]);
  for (const { id } of tags) {
    await manager.transaction(async (work) => {
      await waitOnlyBriefly(work);
      await work.query('DELETE FROM samples WHERE tag_id = $1 AND time < $2', [id, cutoff]);
      await work.query('DELETE FROM marked_samples WHERE tag_id = $1 AND time < $2', [id, cutoff]);
      await work.query('DELETE FROM replaced_samples WHERE tag_id = $1 AND time < $2', [id, cutoff]);
      if (!isTimescale)
        await work.query('DELETE FROM samples_hourly WHERE tag_id = $1 AND hour < $2', [id, cutoff]);
      // Locked before it is read, so that the extent takes in any write that got there first.
      await work.query('SELECT FROM tags WHERE id = $1 FOR NO KEY UPDATE', [id]);
      await updateExtent(work, id, cutoff);
    });
  }
  if (isTimescale && tags.length > 0)
    await manager.query(
      `CALL refresh_continuous_aggregate('samples_hourly', NULL, '${cutoff.toISOString()}'::timestamptz)`,
    );
}

/** It looks in the next week first, since planning for every chunk would cost far more than the deleting. */
async function updateExtent(manager: EntityManager, tagId: number, cutoff: Date): Promise<void> {
  const [, updated]: [unknown, number] = await manager.query(
    `UPDATE tags SET first_sample_at = near.time FROM (SELECT min(time) AS time FROM samples WHERE tag_id = $1 AND time < $2) near
     WHERE id = $1 AND near.time IS NOT NULL`,
    [tagId, new Date(+cutoff + WEEK_MS)],
  );
  if (updated > 0) return;
  await manager.query(
    'UPDATE tags SET (first_sample_at, last_sample_at) = (SELECT min(time), max(time) FROM samples WHERE tag_id = $1) WHERE id = $1',
    [tagId],
  );
}

export async function dropScoresBefore(
  manager: EntityManager,
  source: ScoreSource,
  cutoff: Date,
): Promise<void> {
  if ((await usesTimescale(manager)) && !(await dropChunks(manager, 'scores', cutoff))) return;
  const versions: IdRow[] = await manager.query(
    'SELECT id FROM unnest($2::uuid[]) AS id WHERE EXISTS (SELECT FROM scores WHERE version_id = id AND time < $1)',
    [cutoff, await source.versionIds(manager)],
  );
  await manager.query('DELETE FROM scores_hourly WHERE hour < $1', [cutoff]);
  for (const { id } of versions)
    await manager.query('DELETE FROM scores WHERE version_id = $1 AND time < $2', [id, cutoff]);
  await source.forgetBefore(manager, cutoff);
}
