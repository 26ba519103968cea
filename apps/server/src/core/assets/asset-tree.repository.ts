import { type EntityManager, Any } from 'typeorm';
import { asRead } from '../../platform/database/sorting.repository.ts';
import { Asset } from './asset.entity.ts';

interface NameRow {
  id: string;
  name: string;
}

// What other domains ask of the plant tree. A function that returns SQL takes SQL: a column or a parameter, never a value.

/** SQL for the ids of an asset and of those above it. */
export const pathOf = (assetId: string): string => `(SELECT unnest(path) FROM assets WHERE id = ${assetId})`;

/** SQL for the ids of an asset and of those below it. */
export const subtreeOf = (assetId: string): string => `(SELECT id FROM assets WHERE ${assetId} = ANY(path))`;

/** SQL for the ids of an asset and of those above and below it. */
export const branchOf = (assetId: string): string =>
  `(SELECT unnest(path) FROM assets WHERE ${assetId} = ANY(path))`;

/** SQL for the ids of an asset and of those of its equipment type. */
export const sameTypeAs = (assetId: string): string =>
  `(SELECT id FROM assets WHERE id = ${assetId} OR lower(equipment_type) =
      (SELECT lower(nullif(equipment_type, '')) FROM assets WHERE id = ${assetId}))`;

export const timezoneOf = (assetId: string): string => `(SELECT timezone FROM assets WHERE id = ${assetId})`;

/** SQL for each asset's `id`, and its `name` after its parent's, as in "Unit 1 / Boiler". It names no site, nothing twice, and nothing outside `visible`. */
export const places = (visible: string): string =>
  `(SELECT own.id, concat_ws(' / ', parent.name, own.name) AS name FROM assets own LEFT JOIN assets parent ON parent.id = own.parent_id
      AND parent.kind <> 'site' AND NOT starts_with(own.name, parent.name || ' ')
      AND (${visible}::uuid[] IS NULL OR parent.id = ANY(${visible})))`;

export const placeOf = (assetId: string, visible: string): string =>
  `(SELECT place.name FROM ${places(visible)} place WHERE place.id = ${assetId})`;

export const isEquipment = (assetId: string): string =>
  `(SELECT kind = 'equipment' FROM assets WHERE id = ${assetId})`;

export const criticalityOf = (assetId: string): string =>
  `(SELECT criticality FROM assets WHERE id = ${assetId})`;

/** SQL for the `id`, `unit_id` and `unit_name` of each asset that lies in a unit. */
export const ASSET_UNITS = `(SELECT own.id, unit.id AS unit_id, unit.name AS unit_name FROM assets own
  CROSS JOIN unnest(own.path[1:2]) AS above(id) JOIN assets unit ON unit.id = above.id AND unit.kind = 'unit')`;

/** Such as "Site / Unit 1 / Fan", by the asset's id. */
export async function placeNames(
  manager: EntityManager,
  assetIds: readonly string[],
): Promise<Map<string, string>> {
  const rows: NameRow[] = await manager.query(
    `SELECT own.id, string_agg(above.name, ' / ' ORDER BY cardinality(above.path)) AS name
     FROM assets own JOIN assets above ON above.id = ANY(own.path) WHERE own.id = ANY($1) GROUP BY own.id`,
    [assetIds],
  );
  return new Map(rows.map(({ id, name }) => [id, name]));
}

export interface PlacedAssetRow {
  id: string;
  isEquipment: boolean;
}

/** By the parent's name and then their own. Null leaves none out. */
export function assetsByPlace(
  manager: EntityManager,
  visible: readonly string[] | null,
  withinId: string | undefined,
): Promise<PlacedAssetRow[]> {
  return manager.query(
    `SELECT a.id, a.kind = 'equipment' AS "isEquipment" FROM assets a LEFT JOIN assets parent ON parent.id = a.parent_id
     WHERE ($1::uuid[] IS NULL OR a.id = ANY($1)) AND ($2::uuid IS NULL OR $2 = ANY(a.path))
     ORDER BY parent.name, a.name, a.id`,
    [visible, withinId],
  );
}

export function assetById(manager: EntityManager, id: string): Promise<Asset> {
  return manager.findOneByOrFail(Asset, { id });
}

export function unitOfAsset(manager: EntityManager, { path }: Pick<Asset, 'path'>): Promise<Asset | null> {
  return manager.findOneBy(Asset, { id: Any(path), kind: 'unit' });
}

/** The ids of these assets and of all above them. */
export async function withAncestors(manager: EntityManager, ids: readonly string[]): Promise<Set<string>> {
  const assets = await manager.find(Asset, { where: { id: Any([...ids]) }, select: { path: true } });
  return new Set(assets.flatMap(({ path }) => path));
}

/**
 * SQL for the names from the top of the tree down to an asset, as one text. They are joined once, however many rows ask.
 * It names nothing outside the parameter `:visible`, which holds `actor.assetIds()`.
 */
export const namesDownTo = (id: string, value = 'names'): string =>
  `((SELECT jsonb_object_agg(id, ${value}) FROM (
      SELECT own.id, string_agg(above.name, ' ' ORDER BY step.depth) AS names
      FROM assets own, unnest(own.path) WITH ORDINALITY AS step(id, depth) JOIN assets above USING (id)
      WHERE CAST(:visible AS uuid[]) IS NULL OR above.id = ANY(:visible) GROUP BY own.id) places) ->> CAST(${id} AS text))`;

/** SQL by which to sort by those names. It is worked out for each asset, and not for each row. */
export const placeInOrder = (id: string): string => `${namesDownTo(id, asRead('names'))} COLLATE "C"`;
