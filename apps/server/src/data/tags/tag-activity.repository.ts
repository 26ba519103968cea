import type { EntityManager } from 'typeorm';
import { DEFAULT_SILENCE_MS } from '../timeseries/source-tags.ts';

// For statements over the whole fleet, which cannot ask tag by tag. `tagIds` is SQL for an array: a column or a parameter.

/** An aggregate over tags: the time up to which at least half are known to be silent, and so give rows without news. */
export const SILENCE_CONFIRMED = `nullif(
  percentile_disc(0.5) WITHIN GROUP (ORDER BY coalesce(silent_until, '-infinity') DESC), '-infinity')`;

/** SQL for one row: the time of the tags' `newest` sample, and when a sample or word of their silence was last `received`. */
export const activityOf = (tagIds: string): string =>
  `(SELECT max(last_sample_at) AS newest, greatest(max(received_at), ${SILENCE_CONFIRMED}) AS received
    FROM tags WHERE id = ANY(${tagIds}))`;

/**
 * SQL for the milliseconds that the tags may go without a sample: for as long as half of them are compressed ones
 * that still hold. It is 0 where a connector confirms their silence, since that counts as news.
 */
export const allowedSilenceOf = (tagIds: string): string => `(
  SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY CASE WHEN interpolation IS NOT NULL AND silent_until IS NULL
    THEN coalesce(stale_after_ms, ${DEFAULT_SILENCE_MS}) ELSE 0 END DESC) FROM tags WHERE id = ANY(${tagIds}))`;

/** SQL that waits for the tags' writers, and keeps them out for the transaction. */
export const sharedLockOn = (tagIds: string): string =>
  `(SELECT FROM tags WHERE id = ANY(${tagIds}) ORDER BY id FOR SHARE)`;

/** The same without waiting: it gives the `id` of each tag that no writer holds. */
export const sharedLockOnFree = (tagIds: string): string =>
  `(SELECT id FROM tags WHERE id = ANY(${tagIds}) FOR SHARE SKIP LOCKED)`;

/** SQL for a JSON array of the tags' `id`, `description` (or else signal) and `unit`, or null if there are none. */
export const labelsOf = (tagIds: string): string =>
  `(SELECT json_agg(json_build_object('id', id, 'description', coalesce(nullif(description, ''), signal), 'unit', unit)) FROM tags WHERE id = ANY(${tagIds}))`;

/** Takes the lock that a writer of their samples takes. */
export async function lockTagsAsWriter(manager: EntityManager, tagIds: readonly number[]): Promise<void> {
  await manager.query('SELECT FROM tags WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE', [tagIds]);
}
