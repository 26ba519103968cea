import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { findModel } from '../../modelling/models/models.repository.ts';
import { type PolicyChanges, memoryPolicy, retrainingPolicy } from './policies.schemas.ts';
import { Policy } from './policy.entity.ts';

export async function policyOf(manager: EntityManager, modelId: string): Promise<Policy> {
  return (
    (await manager.findOneBy(Policy, { modelId })) ?? {
      modelId,
      memory: memoryPolicy.parse({}),
      retraining: retrainingPolicy.parse({}),
      memorySetters: [],
      retrainingSetters: [],
      memoryCheckedTo: null,
      memoryNotices: [],
      retrainingDueAt: null,
      retrainingNotice: null,
    }
  );
}

@Injectable()
export class PoliciesService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async get(actor: Actor, id: string): Promise<Policy> {
    const { manager } = this.database;
    return policyOf(manager, (await findModel(manager, actor, 'read', id)).id);
  }

  update(actor: Actor, id: string, { memory, retraining, reason }: PolicyChanges): Promise<Policy> {
    return this.database.transaction(async (manager) => {
      const { id: modelId, assetId } = await lockModel(manager, actor, id);
      const before = await policyOf(manager, modelId);
      const after = { ...before };
      const joining = (wasOn: boolean, setters: string[]): string[] => [
        ...new Set([...(wasOn ? setters : []), actor.name]),
      ];
      if (memory && !isDeepStrictEqual(memory, before.memory)) {
        // It approves versions in advance.
        if (memory.mode === 'automatic') actor.require('approve', assetId);
        after.memorySetters = joining(before.memory.mode !== 'off', before.memorySetters);
        Object.assign(after, { memory, memoryCheckedTo: null, memoryNotices: [] });
      }
      if (retraining && !isDeepStrictEqual(retraining, before.retraining)) {
        const retrainingDueAt = retraining.enabled ? new Date(Date.now() + retraining.everyMs) : null;
        after.retrainingSetters = joining(before.retraining.enabled, before.retrainingSetters);
        Object.assign(after, { retraining, retrainingDueAt, retrainingNotice: null });
      }
      await manager.upsert(Policy, after, ['modelId']);
      await this.audit.record(manager, actor, {
        action: 'model.set-policy',
        subjectId: modelId,
        assetId,
        before: { memory: before.memory, retraining: before.retraining },
        after: { memory: after.memory, retraining: after.retraining },
        reason,
      });
      return after;
    });
  }
}
