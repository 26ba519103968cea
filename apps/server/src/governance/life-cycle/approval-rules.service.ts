import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { ApprovalRule, ApprovalRuleChange } from './life-cycle.schemas.ts';

/** A rule holds for all below its asset, and nothing below can lift it. */
export async function needsSecondPerson(manager: EntityManager, assetId: string): Promise<boolean> {
  const rules: unknown[] = await manager.query(
    'SELECT FROM approval_rules r JOIN assets a ON r.asset_id = ANY(a.path) WHERE a.id = $1',
    [assetId],
  );
  return rules.length > 0;
}

@Injectable()
export class ApprovalRulesService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor): Promise<Page<ApprovalRule>> {
    const items: ApprovalRule[] = await this.database.query(
      `SELECT asset_id AS "assetId", true AS "secondPerson" FROM approval_rules
       WHERE $1::uuid[] IS NULL OR asset_id = ANY($1) ORDER BY asset_id`,
      [actor.assetIds()],
    );
    return { items, nextCursor: null };
  }

  set(actor: Actor, assetId: string, { secondPerson, reason }: ApprovalRuleChange): Promise<ApprovalRule> {
    return this.database.transaction(async (manager) => {
      await findAsset(manager, actor, 'administer', assetId);
      const statement = secondPerson
        ? 'INSERT INTO approval_rules VALUES ($1) ON CONFLICT DO NOTHING'
        : 'DELETE FROM approval_rules WHERE asset_id = $1';
      const changed: unknown[] = await manager.query(
        `WITH rule AS (${statement} RETURNING asset_id) TABLE rule`,
        [assetId],
      );
      if (changed.length > 0)
        await this.audit.record(manager, actor, {
          action: 'approval-rule.update',
          subjectId: assetId,
          assetId,
          before: { secondPerson: !secondPerson },
          after: { secondPerson },
          reason,
        });
      return { assetId, secondPerson };
    });
  }
}
