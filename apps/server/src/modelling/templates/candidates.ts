import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { tagsWithinAsset, tagsContaining } from '../../data/tags/tag-lookup.repository.ts';
import type { Candidate } from './match.ts';

/** Narrowed in the database by the longest word that a name must hold, since a plant has many tags. */
export function searchedTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string,
  pattern: string,
  values: Record<string, string>,
): Promise<Candidate[]> {
  const used = Object.keys(values).filter((name) => pattern.includes(`{${name}}`));
  if (used.length === 0) return tagsWithinAsset(manager, actor, assetId);
  const [word = ''] = used
    .flatMap((name) => values[name].match(/[a-z0-9]+/gi) ?? [])
    .sort((a, b) => b.length - a.length);
  return tagsContaining(manager, actor, word);
}
