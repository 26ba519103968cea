import type { EntityManager } from 'typeorm';
import { pathOf } from '../../core/assets/asset-tree.repository.ts';
import type { ApprovalRule } from './life-cycle.schemas.ts';

/** A rule holds for all below its asset, and nothing below can lift it. */
export async function needsSecondPerson(manager: EntityManager, assetId: string): Promise<boolean> {
  const rules: unknown[] = await manager.query(
    `SELECT FROM approval_rules WHERE asset_id IN ${pathOf('$1')}`,
    [assetId],
  );
  return rules.length > 0;
}

/** Null leaves none out. */
export function listRules(
  manager: EntityManager,
  assetIds: readonly string[] | null,
): Promise<ApprovalRule[]> {
  return manager.query(
    `SELECT asset_id AS "assetId", true AS "secondPerson" FROM approval_rules
     WHERE $1::uuid[] IS NULL OR asset_id = ANY($1) ORDER BY asset_id`,
    [assetIds],
  );
}

/** True if that changed it. */
export async function setRule(
  manager: EntityManager,
  assetId: string,
  secondPerson: boolean,
): Promise<boolean> {
  const statement = secondPerson
    ? 'INSERT INTO approval_rules VALUES ($1) ON CONFLICT DO NOTHING'
    : 'DELETE FROM approval_rules WHERE asset_id = $1';
  const changed: unknown[] = await manager.query(
    `WITH rule AS (${statement} RETURNING asset_id) TABLE rule`,
    [assetId],
  );
  return changed.length > 0;
}
