import type { EntityManager } from 'typeorm';
import { DEFAULT_SILENCE_MS } from '../../timeseries/source-tags.ts';
import { fromMs } from '../../timeseries/sql.ts';
import type { NodeFacts } from './historian.ts';

/** Sets only what a tag lacks. */
export async function fillFacts(
  manager: EntityManager,
  facts: readonly (NodeFacts & { id: number })[],
): Promise<void> {
  await manager.query(
    `WITH locked AS (SELECT id FROM tags WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE)
     UPDATE tags SET unit = coalesce(nullif(tags.unit, ''), known.unit),
                     description = coalesce(nullif(tags.description, ''), known.description),
                     interpolation = coalesce(tags.interpolation, known.interpolation),
                     stale_after_ms = coalesce(tags.stale_after_ms, known.silence)
     FROM unnest($1::int4[], $2::text[], $3::text[], $4::text[], $5::float8[])
            AS known(id, unit, description, interpolation, silence) JOIN locked USING (id)
     WHERE tags.id = known.id`,
    [
      facts.map(({ id }) => id),
      facts.map(({ unit }) => unit ?? ''),
      facts.map(({ description }) => description ?? ''),
      facts.map(({ interpolation }) => interpolation ?? null),
      facts.map(({ staleAfterMs }) => staleAfterMs ?? null),
    ],
  );
}

/**
 * Notes that compressed tags have no unread samples up to a time. Silence after a bad sample, or for longer than
 * a tag may be silent, is an outage and is not confirmed.
 */
export async function confirmSilence(
  manager: EntityManager,
  tagIds: readonly number[],
  until: number,
): Promise<void> {
  await manager.query(
    `UPDATE tags SET silent_until = greatest(silent_until,
       least(${fromMs('$2::int8')}, last_sample_at + coalesce(stale_after_ms, $3) * interval '1 ms'))
     WHERE id IN (
       SELECT id FROM tags WHERE id = ANY($1) AND interpolation IS NOT NULL
         AND EXISTS (SELECT FROM samples WHERE tag_id = id AND time = last_sample_at AND value IS NOT NULL)
       FOR NO KEY UPDATE SKIP LOCKED)`,
    [tagIds, until, DEFAULT_SILENCE_MS],
  );
}
