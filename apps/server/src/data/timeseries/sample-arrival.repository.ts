import type { EntityManager } from 'typeorm';
import { SILENCE_CONFIRMED } from '../tags/tag-activity.repository.ts';
import { constantTime, toMs } from './sql.ts';

interface NewestRow {
  newest: number | null;
}

// For statements over the whole fleet, which cannot ask tag by tag. Each text is SQL: a column or a parameter.
// No sample is read up to `earliest`, nor any at all if that is null, which spares planning for years of chunks.

/**
 * SQL for one row: the `oldest` and `newest` of the tags' last samples, and when one was last `received`.
 * A confirmed silence counts as a sample. Samples from the future do not count, and a tag that has no others
 * since the time `after` counts as ending there. `is_ahead` says whether there are any such samples.
 */
export const lastSamplesOf = (tagIds: string, after: string, earliest: Date | null): string => `(
  SELECT min(greatest(latest, silent_until)) AS oldest, greatest(max(latest), ${SILENCE_CONFIRMED}) AS newest,
         max(received_at) AS received, max(last_sample_at) > now() AS is_ahead
  FROM tags, LATERAL (SELECT CASE WHEN last_sample_at > now() THEN coalesce(
    (SELECT max(time) FROM samples WHERE tag_id = tags.id AND time > ${constantTime(earliest)} AND time <= now()), ${after})
    ELSE last_sample_at END AS latest) own
  WHERE id = ANY(${tagIds}))`;

/** SQL for one row: the tags' `next` sample after a time, their `newest`, and when one was last `received`. */
export const samplesAfter = (tagIds: string, time: string, earliest: Date | null): string => `(
  SELECT max(last_sample_at) AS newest, max(received_at) AS received,
         min(CASE WHEN last_sample_at > ${time} THEN
           (SELECT min(time) FROM samples WHERE tag_id = tags.id AND time > ${time} AND time > ${constantTime(earliest)}) END) AS next
  FROM tags WHERE id = ANY(${tagIds}))`;

/** SQL for the ids of the tags that have a sample over this `lead` ahead of now. */
export const tagsAhead = (lead: string): string =>
  `(SELECT id FROM tags WHERE last_sample_at > now() + ${lead})`;

/** SQL for the share of the tags with more than a stray sample in the time from one `lead` to two ahead of now. */
export const shareAhead = (tagIds: string, lead: string, earliest: Date): string => `(
  SELECT avg(EXISTS (SELECT FROM samples WHERE tag_id = id AND time > ${constantTime(earliest)}
    AND time > now() + ${lead} AND time <= now() + 2 * ${lead} OFFSET 1)::int4)::float8 FROM unnest(${tagIds}) AS tag(id))`;

export async function newestKnownTime(
  manager: EntityManager,
  tagIds: readonly number[],
): Promise<number | null> {
  const [{ newest }]: NewestRow[] = await manager.query(
    `SELECT ${toMs(`greatest(max(last_sample_at), ${SILENCE_CONFIRMED})`)} AS newest FROM tags WHERE id = ANY($1)`,
    [tagIds],
  );
  return newest;
}
