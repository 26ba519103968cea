import type { EntityManager } from 'typeorm';
import { EVER_MUTED, mutedAmong } from '../../data/mutes/mutes.repository.ts';
import { tagsOfVersion } from '../../modelling/versions/versions.repository.ts';

/**
 * SQL for an array: the names, in the version of the `watch`, of its tags that are muted at its next row, or at any
 * time from `since` up to that.
 */
export function mutedTagsOf(watch: string, since?: string): string {
  const next = `${watch}.watermark + interval '1 ms'`;
  return `CASE WHEN ${watch}.tag_ids && ${EVER_MUTED}
    THEN ARRAY(SELECT name FROM ${tagsOfVersion(`${watch}.version_id`)} named
               WHERE id = ANY(${mutedAmong(`${watch}.tag_ids`, since ?? next, next)})) ELSE '{}' END`;
}

/** The names of the version's tags that are muted at some time from `since` up to its next row. */
export async function mutedTagsSince(
  manager: EntityManager,
  versionId: string,
  since: Date,
): Promise<string[]> {
  const rows: { muted: string[] }[] = await manager.query(
    `SELECT ${mutedTagsOf('w', '$2')} AS muted FROM watches w WHERE version_id = $1`,
    [versionId, since],
  );
  return rows.at(0)?.muted ?? [];
}
