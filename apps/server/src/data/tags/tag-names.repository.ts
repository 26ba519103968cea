import type { EntityManager } from 'typeorm';
import type { Tag } from './tag.entity.ts';

/** A tag, as found under one of its names. */
export interface NamedTag extends Pick<Tag, 'id' | 'name' | 'assetId' | 'unit'> {
  /** Its name, or a former one. */
  readonly knownAs: string;
  /** Under the name of a tag that was merged in, values come in that tag's unit. Both are empty otherwise. */
  readonly arrivesIn: string;
  readonly convertedTo: string;
  readonly isCalculated: boolean;
}

export type ListedTag = NamedTag & Pick<Tag, 'importedAs' | 'description' | 'firstSampleAt'>;

export interface FormerName {
  readonly name: string;
  readonly unit: string;
}

const FIELDS = `t.id, t.name, t.asset_id AS "assetId", t.unit, t.id IN (SELECT tag_id FROM formulas) AS "isCalculated"`;

/** SQL for the tags under each of their names that meets the condition. */
const namedTags = (condition: (name: string) => string, fields = FIELDS): string => `
  SELECT ${fields}, t.name AS "knownAs", '' AS "arrivesIn", '' AS "convertedTo" FROM tags t WHERE ${condition('t.name')}
  UNION ALL
  SELECT ${fields}, f.name, f.unit, f.converted_to FROM former_names f JOIN tags t ON t.id = f.tag_id WHERE ${condition('f.name')}`;

/** SQL for a tag's id by its name or a former one. */
export const tagIdOf = (name: string): string =>
  `coalesce((SELECT id FROM tags WHERE tags.name = ${name}), (SELECT tag_id FROM former_names WHERE former_names.name = ${name}))`;

/** As in the index tags_by_letters. It only narrows the search: `tagKey` decides. */
const lettersOf = (name: string): string =>
  `lower(regexp_replace(${name} COLLATE "C", '[^a-zA-Z0-9]', '', 'g'))`;

/** The tags that have, or had, exactly these names. */
export function tagsKnownAs(manager: EntityManager, names: readonly string[]): Promise<NamedTag[]> {
  return manager.query(
    namedTags((name) => `${name} = ANY($1)`),
    [names],
  );
}

export function describedTags(
  manager: EntityManager,
  names: readonly string[],
): Promise<Pick<ListedTag, 'knownAs' | 'assetId' | 'description'>[]> {
  return manager.query(
    namedTags((name) => `${name} = ANY($1)`, 't.asset_id AS "assetId", t.description'),
    [names],
  );
}

/** The tags of which these names may be other spellings. */
export function tagsSpelledLike(manager: EntityManager, names: readonly string[]): Promise<NamedTag[]> {
  return manager.query(
    namedTags(
      (name) => `${lettersOf(name)} IN (SELECT ${lettersOf('given')} FROM unnest($1::text[]) AS given)`,
    ),
    [[...new Set(names.flatMap((name) => [name, name.normalize('NFKC')]))]],
  );
}

export function everyNamedTag(manager: EntityManager): Promise<ListedTag[]> {
  return manager.query(
    namedTags(
      () => 'true',
      `${FIELDS}, t.imported_as AS "importedAs", t.description, t.first_sample_at AS "firstSampleAt"`,
    ),
  );
}

export function formerNamesOf(manager: EntityManager, tagId: number): Promise<FormerName[]> {
  return manager.query('SELECT name, unit FROM former_names WHERE tag_id = $1 ORDER BY name', [tagId]);
}

export async function addFormerName(manager: EntityManager, tagId: number, name: string): Promise<void> {
  await manager.query('INSERT INTO former_names (name, tag_id) VALUES ($1, $2)', [name, tagId]);
}

export async function dropFormerName(manager: EntityManager, tagId: number, name: string): Promise<void> {
  await manager.query('DELETE FROM former_names WHERE tag_id = $1 AND name = $2', [tagId, name]);
  await manager.query('UPDATE tags SET imported_as = name WHERE id = $1 AND imported_as = $2', [tagId, name]);
}

/** Makes every name of the source a former name of the target. `isConverted` says that their units differ. */
export async function handOverNames(
  manager: EntityManager,
  source: Tag,
  target: Tag,
  isConverted: boolean,
): Promise<void> {
  await addFormerName(manager, source.id, source.name);
  if (isConverted)
    await manager.query(
      `UPDATE former_names SET unit = coalesce(nullif(unit, ''), $2), converted_to = $3 WHERE tag_id = $1`,
      [source.id, source.unit, target.unit],
    );
  await manager.query('UPDATE former_names SET tag_id = $2 WHERE tag_id = $1', [source.id, target.id]);
}
