import { HttpException, Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { brokenPin } from '../../modelling/versions/pins.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { findVersion, versionById, setVersionState } from '../../modelling/versions/versions.repository.ts';
import { needsSecondPerson } from './approval-rules.repository.ts';
import { authorsOf } from './authors.ts';
import { type Action, type Attempt, TRANSITIONS, refusalOf } from './transition-table.ts';
import { Transition } from './transition.entity.ts';

/** A version as it stands once its model's lock is held. */
export async function lockVersion(manager: EntityManager, actor: Actor, id: string): Promise<Version> {
  const { modelId } = await findVersion(manager, actor, 'operate', id);
  await lockModel(manager, actor, modelId);
  return versionById(manager, id);
}

/** What the guards need to know from the records. */
export async function factsOf(
  manager: EntityManager,
  version: Version,
): Promise<Pick<Attempt, 'needsSecondPerson' | 'authors' | 'brokenPin'>> {
  return {
    needsSecondPerson: await needsSecondPerson(manager, version.assetId),
    authors: await authorsOf(manager, version),
    brokenPin: await brokenPin(manager, version),
  };
}

/** The one place where a version's state changes. */
@Injectable()
export class LifeCycle {
  constructor(
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** Takes one step of the transition table, or refuses. The caller holds the model's lock. */
  async move(
    manager: EntityManager,
    actor: Actor,
    version: Version,
    action: Action,
    {
      reason = '',
      flags = [],
      acknowledgeFlags = false,
    }: Partial<Pick<Attempt, 'reason' | 'flags' | 'acknowledgeFlags'>> = {},
  ): Promise<Version> {
    const { id, modelId, assetId, number, state: fromState } = version;
    const refusal = refusalOf(action, {
      actor,
      version,
      reason,
      flags,
      acknowledgeFlags,
      ...(await factsOf(manager, version)),
    });
    if (refusal) throw new HttpException(refusal.message, refusal.status);

    const toState = TRANSITIONS[action].to;
    await setVersionState(manager, id, toState);
    await manager.insert(Transition, {
      versionId: id,
      modelId,
      action,
      fromState,
      toState,
      reason,
      flags: [...flags],
      createdBy: actor.name,
    });
    await this.events.publish(manager, { type: 'version', id, assetId });
    await this.audit.record(manager, actor, {
      action: `version.${action}`,
      subjectId: id,
      assetId,
      before: { modelId, number, state: fromState },
      after: { modelId, number, state: toState, ...(flags.length > 0 && { flags }) },
      reason,
    });
    return { ...version, state: toState };
  }
}
