import { Any, type EntityManager, type SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { containing } from '../../platform/database/filters.ts';
import { Tag } from './tag.entity.ts';

export type TagLabelRow = Pick<Tag, 'id' | 'name' | 'description' | 'unit' | 'signal' | 'assetId'>;

const visibleLabels = (manager: EntityManager, actor: Actor): SelectQueryBuilder<Tag> =>
  manager
    .createQueryBuilder(Tag, 'tag')
    .select(['tag.id', 'tag.name', 'tag.description', 'tag.unit', 'tag.signal', 'tag.assetId'])
    .where(actor.visible())
    .orderBy('tag.name');

export function tagsWithinAsset(
  manager: EntityManager,
  actor: Actor,
  assetId: string,
): Promise<TagLabelRow[]> {
  return visibleLabels(manager, actor).andWhere(withinAsset('tag.assetId'), { assetId }).getMany();
}

/** Those that stand on one of these very assets, and say which signal they are. */
export function signalsOn(
  manager: EntityManager,
  actor: Actor,
  assetIds: readonly string[],
): Promise<TagLabelRow[]> {
  return visibleLabels(manager, actor)
    .andWhere(`tag.assetId = ANY(:assetIds) AND tag.signal <> ''`, { assetIds })
    .getMany();
}

export function tagsContaining(manager: EntityManager, actor: Actor, word: string): Promise<TagLabelRow[]> {
  return visibleLabels(manager, actor)
    .andWhere('tag.name ILIKE :word', { word: containing(word) })
    .getMany();
}

/** A name that is unknown, or that the actor may not see, is left out. */
export function visibleTagsNamed(manager: EntityManager, actor: Actor, names: string[]): Promise<Tag[]> {
  return manager.findBy(Tag, { name: Any(names), ...actor.visible() });
}
