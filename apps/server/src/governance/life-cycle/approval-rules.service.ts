import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AssetMoves } from '../../core/assets/asset-moves.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { ApprovalRule, ApprovalRuleChange } from './life-cycle.schemas.ts';
import { listRules, needsSecondPerson, setRule } from './approval-rules.repository.ts';

@Injectable()
export class ApprovalRulesService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly moves: AssetMoves,
  ) {}

  onModuleInit(): void {
    // A move must not lift the rule for someone who could not lift it outright.
    this.moves.add(async (manager, actor, assetId) => {
      const refusal =
        "Its versions would no longer need a second person's approval, so an administrator must move it.";
      const isAllowed = actor.can('administer', assetId) || (await needsSecondPerson(manager, assetId));
      return new Map(isAllowed ? [] : [['no rule', refusal]]);
    });
  }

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
