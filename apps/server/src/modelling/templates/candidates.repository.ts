import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { Tag } from '../../data/tags/tag.entity.ts';
import { containing } from '../../platform/database/filters.ts';
import type { Candidate } from './match.ts';

/** Narrowed in the database by the longest word that a name must hold, since a plant has many tags. */
export function searchedTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string,
  pattern: string,
  values: Record<string, string>,
): Promise<Candidate[]> {
  const query = manager
    .createQueryBuilder(Tag, 'tag')
    .select(['tag.id', 'tag.name', 'tag.description', 'tag.unit'])
    .where(actor.visible())
    .orderBy('tag.name');
  const used = Object.keys(values).filter((name) => pattern.includes(`{${name}}`));
  if (used.length === 0) return query.andWhere(withinAsset('tag.assetId'), { assetId }).getMany();
  const [word = ''] = used
    .flatMap((name) => values[name].match(/[a-z0-9]+/gi) ?? [])
    .sort((a, b) => b.length - a.length);
  return query.andWhere('tag.name ILIKE :word', { word: containing(word) }).getMany();
}
