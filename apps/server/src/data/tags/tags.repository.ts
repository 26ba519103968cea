import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/access/reach.repository.ts';
import { containing } from '../../platform/database/filters.ts';
import { tagsKnownAs } from './tag-names.repository.ts';
import { Tag } from './tag.entity.ts';
import type { TagsQuery } from './tags.schemas.ts';
import { type SortKeys, asRead } from '../../platform/database/sorting.repository.ts';
import { placeInOrder } from '../../core/assets/asset-tree.repository.ts';

export type TagHome = Pick<Tag, 'id' | 'name' | 'assetId'>;

export interface TagLabels extends Pick<Tag, 'id' | 'unit' | 'description'> {
  /** Null leaves it as it is. */
  readonly importedAs: string | null;
}

export const TAG_SORT_KEYS: SortKeys<TagsQuery> = {
  name: asRead('tag.name'),
  unit: asRead('tag.unit'),
  asset: placeInOrder('tag.asset_id'),
  firstSampleAt: 'tag.first_sample_at',
  lastSampleAt: 'tag.last_sample_at',
};

export function matchingTags(
  manager: EntityManager,
  actor: Actor,
  { assetId, name, search }: Pick<TagsQuery, 'assetId' | 'name' | 'search'>,
): SelectQueryBuilder<Tag> {
  const query = manager
    .createQueryBuilder(Tag, 'tag')
    .setParameter('visible', actor.assetIds())
    .where(actor.visible());
  if (name !== undefined)
    query.andWhere(
      'tag.id = ANY(ARRAY(SELECT id FROM tags WHERE name = :name UNION ALL SELECT tag_id FROM former_names WHERE name = :name))',
      { name },
    );
  if (assetId) query.andWhere(withinAsset('tag.assetId'), { assetId });
  if (search)
    query.andWhere('(tag.name ILIKE :pattern OR tag.description ILIKE :pattern)', {
      pattern: containing(search),
    });
  return query;
}

/** The tags that have, or had, these names, each under the name as asked. */
export async function tagHomes(manager: EntityManager, names: readonly string[]): Promise<TagHome[]> {
  return (await tagsKnownAs(manager, names)).map(({ id, knownAs, assetId }) => ({
    id,
    name: knownAs,
    assetId,
  }));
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

const columnsOf = (labels: readonly TagLabels[]): unknown[] => [
  labels.map(({ id }) => id),
  labels.map(({ unit }) => unit),
  labels.map(({ description }) => description),
  labels.map(({ importedAs }) => importedAs),
];

const LABELS =
  'unnest($1::int4[], $2::text[], $3::text[], $4::text[]) AS file(id, unit, description, imported_as)';

/** Sets each unit and description that is empty. */
export async function fillBlanks(manager: EntityManager, labels: readonly TagLabels[]): Promise<void> {
  await manager.query(
    `UPDATE tags SET unit = coalesce(nullif(tags.unit, ''), file.unit), description = coalesce(nullif(tags.description, ''), file.description),
       imported_as = coalesce(file.imported_as, tags.imported_as)
     FROM ${LABELS} WHERE tags.id = file.id AND (file.unit, file.description, file.imported_as) IS DISTINCT FROM ('', '', NULL::text)`,
    columnsOf(labels),
  );
}

/** Empties each unit and description that is still as `fillBlanks` set it. */
export async function emptyFilled(manager: EntityManager, labels: readonly TagLabels[]): Promise<void> {
  await manager.query(
    `UPDATE tags SET unit = coalesce(nullif(tags.unit, file.unit), ''), description = coalesce(nullif(tags.description, file.description), '')
     FROM ${LABELS} WHERE tags.id = file.id`,
    columnsOf(labels),
  );
}
