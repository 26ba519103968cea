import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { ApprovalRule, ApprovalRuleChange } from './life-cycle.schemas.ts';
import { listRules, setRule } from './approval-rules.repository.ts';

@Injectable()
export class ApprovalRulesService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor): Promise<Page<ApprovalRule>> {
    const items = await listRules(this.database.manager, actor.assetIds());
    return { items, nextCursor: null };
  }

  set(actor: Actor, assetId: string, { secondPerson, reason }: ApprovalRuleChange): Promise<ApprovalRule> {
    return this.database.transaction(async (manager) => {
      await findAsset(manager, actor, 'administer', assetId);
      if (await setRule(manager, assetId, secondPerson))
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
