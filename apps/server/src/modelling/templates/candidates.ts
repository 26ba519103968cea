import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { type TagLabelRow, tagsContaining } from '../../data/tags/tag-lookup.repository.ts';

/**
 * Narrowed in the database by the longest word that a name must hold, since a plant has many tags. Null if the
 * pattern searches only the machine's own.
 */
export async function searchedTags(
  manager: EntityManager,
  actor: Actor,
  pattern: string,
  values: Record<string, string>,
): Promise<TagLabelRow[] | null> {
  const used = Object.keys(values).filter((name) => pattern.includes(`{${name}}`));
  if (used.length === 0) return null;
  const [word = ''] = used
    .flatMap((name) => values[name].match(/[a-z0-9]+/gi) ?? [])
    .sort((a, b) => b.length - a.length);
  return tagsContaining(manager, actor, word);
}
