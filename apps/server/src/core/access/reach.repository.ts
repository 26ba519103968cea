import type { EntityManager } from 'typeorm';
import type { IdRow } from '../../platform/database/rows.ts';

/** The asset and all below it, which is how far a grant on it reaches. */
export async function assetIdsWithin(manager: EntityManager, assetId: string): Promise<string[]> {
  const rows: IdRow[] = await manager.query('SELECT id FROM assets WHERE path @> ARRAY[$1::uuid]', [assetId]);
  return rows.map(({ id }) => id);
}

/** SQL that holds where `column` is the asset in the parameter `:assetId`, or one below it. */
export const withinAsset = (column: string): string =>
  `${column} IN (SELECT id FROM assets WHERE :assetId = ANY(path))`;
