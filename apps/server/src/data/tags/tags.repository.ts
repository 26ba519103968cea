import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/access/reach.repository.ts';
import { containing, given } from '../../platform/database/filters.ts';
import { Tag } from './tag.entity.ts';
import type { TagsQuery } from './tags.schemas.ts';

export type TagHome = Pick<Tag, 'id' | 'name' | 'assetId'>;

export interface TagLabels extends Pick<Tag, 'unit' | 'description'> {
  /** Null matches no tag. */
  readonly name: string | null;
}

export function matchingTags(
  manager: EntityManager,
  actor: Actor,
  { assetId, name, search }: Pick<TagsQuery, 'assetId' | 'name' | 'search'>,
): SelectQueryBuilder<Tag> {
  const query = manager.createQueryBuilder(Tag, 'tag').where({ ...given({ name }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('tag.assetId'), { assetId });
  if (search)
    query.andWhere('(tag.name ILIKE :pattern OR tag.description ILIKE :pattern)', {
      pattern: containing(search),
    });
  return query;
}

export function tagHomes(manager: EntityManager, names: readonly string[]): Promise<TagHome[]> {
  return manager.query('SELECT id, name, asset_id AS "assetId" FROM tags WHERE name = ANY($1)', [names]);
}

/** Returns those that were new. Sorted, so that concurrent writers lock them alike. */
export function createTags(
  manager: EntityManager,
  names: readonly string[],
  assetId: string | null,
): Promise<Pick<Tag, 'id' | 'name'>[]> {
  return manager.query(
    `INSERT INTO tags (name, asset_id) SELECT unnest($1::text[]), $2 ON CONFLICT (name) DO NOTHING RETURNING id, name`,
    [names.toSorted(), assetId],
  );
}

/** Sets each unit and description that is empty. */
export async function fillBlanks(manager: EntityManager, labels: readonly TagLabels[]): Promise<void> {
  await manager.query(
    `UPDATE tags SET unit = coalesce(nullif(tags.unit, ''), file.unit), description = coalesce(nullif(tags.description, ''), file.description)
     FROM unnest($1::text[], $2::text[], $3::text[]) AS file(name, unit, description)
     WHERE tags.name = file.name AND ((tags.unit = '' AND file.unit <> '') OR (tags.description = '' AND file.description <> ''))`,
    [
      labels.map(({ name }) => name),
      labels.map(({ unit }) => unit),
      labels.map(({ description }) => description),
    ],
  );
}
