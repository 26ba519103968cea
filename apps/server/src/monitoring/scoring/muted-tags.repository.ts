import type { EntityManager } from 'typeorm';
import { MUTED_RANGES } from '../../data/mutes/mutes.repository.ts';
import { tagNameIn } from '../../modelling/versions/versions.repository.ts';

const NEXT_ROW = `watermark + interval '1 ms'`;

/**
 * SQL for the `model_id` of each live watch with muted tags, and their `names` in its version. They are those muted at
 * its next row, or at any time up to that from `since`, which is SQL on the watch.
 */
export const mutedTags = (since = NEXT_ROW): string => `(
  SELECT model_id, array_agg(DISTINCT ${tagNameIn('version_id', 'place')}) AS names
  FROM watches, unnest(tag_ids) WITH ORDINALITY AS tag(id, place) JOIN ${MUTED_RANGES} mute ON mute.tag_id = tag.id
  WHERE role = 'live' AND mute."from" <= ${NEXT_ROW} AND mute.until > ${since} GROUP BY model_id)`;

export async function mutedTagsSince(
  manager: EntityManager,
  modelId: string,
  since: Date,
): Promise<string[]> {
  const rows: { names: string[] }[] = await manager.query(
    `SELECT names FROM ${mutedTags('$2')} muted WHERE model_id = $1`,
    [modelId, since],
  );
  return rows.at(0)?.names ?? [];
}
