import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { HOUR_MS } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { lockTagMeanings } from '../../data/tags/tag-pins.repository.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { needsSecondPerson } from '../life-cycle/approval-rules.repository.ts';
import { LifeCycle, lockVersion } from '../life-cycle/life-cycle.ts';
import { ReviewsService } from '../life-cycle/reviews.service.ts';
import type { Action } from '../life-cycle/transition-table.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { Watches } from '../../monitoring/scoring/watches.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import type { ModelQuery } from '../../modelling/versions/versions.schemas.ts';
import { findModel } from '../../modelling/models/models.repository.ts';
import { findVersion, versionById, hasLiveVersion } from '../../modelling/versions/versions.repository.ts';
import { lockWatchesOf } from '../../monitoring/scoring/watches.repository.ts';
import { Deployment } from './deployment.entity.ts';
import type {
  DeploymentInput,
  DeploymentsQuery,
  RollbackInput,
  RollbackTarget,
} from './deployments.schemas.ts';
import { startWithoutLive, versionBeforeLive } from './history.ts';
import { clockTime } from '../../platform/database/session.repository.ts';

const ACTION_FOR: Record<Deployment['role'], Action> = {
  live: 'promote',
  shadow: 'shadow',
  retired: 'retire',
};

const MAX_START_AHEAD_MS = HOUR_MS;

type Placement = Pick<DeploymentInput, 'role' | 'from' | 'reason' | 'replaces'> & { action: Action };

@Injectable()
export class DeploymentsService {
  constructor(
    private readonly database: DataSource,
    private readonly watches: Watches,
    private readonly lifeCycle: LifeCycle,
    private readonly reviews: ReviewsService,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, { limit, cursor, ...filters }: DeploymentsQuery): Promise<Page<Deployment>> {
    const query = this.database
      .createQueryBuilder(Deployment, 'deployment')
      .where({ ...given(filters), ...actor.visible() });
    return paginate(query, { limit, cursor }, 'sequence', 'DESC');
  }

  /** Gives a version a role. One that is not yet approved is taken through each step of review, or refused. */
  async deploy(actor: Actor, input: DeploymentInput): Promise<Deployment> {
    const { versionId: id, role, acknowledgeFlags } = input;
    const found = await findVersion(this.database.manager, actor, 'operate', id);
    const flags = role === 'retired' ? [] : await this.reviews.flagsBeforeApproval(found);
    return this.database.transaction(async (manager) => {
      let version = await lockVersion(manager, actor, id);
      if (role !== 'retired' && version.state === 'draft')
        version = await this.lifeCycle.move(manager, actor, version, 'submit');
      if (role !== 'retired' && version.state === 'in-review') {
        const mustSayWhy = await needsSecondPerson(manager, version.assetId);
        const reason = input.reason.trim() || (mustSayWhy ? '' : 'Approved in the act of deploying it.');
        version = await this.lifeCycle.move(manager, actor, version, 'approve', {
          reason,
          flags,
          acknowledgeFlags,
        });
      }
      return this.place(manager, actor, version, { ...input, action: ACTION_FOR[role] });
    });
  }

  async rollbackTarget(actor: Actor, { modelId }: ModelQuery): Promise<RollbackTarget> {
    const { manager } = this.database;
    await findModel(manager, actor, 'read', modelId);
    return { versionId: await targetOf(manager, modelId) };
  }

  rollBack(actor: Actor, { modelId, reason, replaces }: RollbackInput): Promise<Deployment> {
    return this.database.transaction(async (manager) => {
      const { name } = await lockModel(manager, actor, modelId);
      const id = await targetOf(manager, modelId);
      if (!id) throw new ConflictException(`"${name}" has no earlier live version to go back to.`);
      const version = await versionById(manager, id);
      return this.place(manager, actor, version, { role: 'live', action: 'roll-back', reason, replaces });
    });
  }

  /** Making a version live retires the one that was, at the same instant. */
  private async place(
    manager: EntityManager,
    actor: Actor,
    version: Version,
    placement: Placement,
  ): Promise<Deployment> {
    const { role, action, reason, replaces } = placement;
    const { modelId, assetId } = version;
    await lockTagMeanings(manager);
    const watches = await lockWatchesOf(manager, modelId);
    const live = watches.find((watch) => watch.role === 'live');
    if (replaces !== undefined && (replaces?.toLowerCase() ?? null) !== (live?.versionId ?? null))
      throw new ConflictException(
        'Someone has changed the live version meanwhile. Look again before you decide.',
      );
    const now = await clockTime(manager);
    if (placement.from && +placement.from > +now + MAX_START_AHEAD_MS)
      throw new BadRequestException(
        'from: must not be over an hour ahead, since nothing would be watched until then.',
      );
    // A live version that still waits for its own start has got nowhere.
    const start =
      placement.from ??
      (live && live.watermark <= now
        ? new Date(live.watermark.getTime() + 1)
        : await startWithoutLive(manager, version));

    const append = async (
      subject: Version,
      step: Action,
      fields: Pick<Deployment, 'role' | 'scoreFrom' | 'reason'>,
    ): Promise<Deployment> => {
      await this.lifeCycle.move(manager, actor, subject, step, fields);
      const ending = watches.find(({ versionId }) => versionId === subject.id);
      if (ending) await this.watches.end(manager, ending, role === 'live');
      const deployment = await manager.save(
        manager.create(Deployment, {
          ...fields,
          versionId: subject.id,
          modelId,
          assetId,
          createdBy: actor.name,
          createdAt: now,
        }),
      );
      await this.events.publish(manager, { type: 'deployment', id: deployment.id, assetId });
      await this.audit.record(manager, actor, {
        action: 'deployment.create',
        subjectId: deployment.id,
        assetId,
        after: deployment,
        reason: fields.reason,
      });
      return deployment;
    };

    if (role === 'live' && live && live.versionId !== version.id) {
      const verb = action === 'roll-back' ? 'Rolled back to' : 'Replaced by';
      await append(await versionById(manager, live.versionId), 'retire', {
        role: 'retired',
        scoreFrom: null,
        reason: `${verb} version ${version.number}.`,
      });
    }
    const deployment = await append(version, action, {
      role,
      scoreFrom: role === 'retired' ? null : start,
      reason,
    });
    if (role !== 'retired')
      await this.watches.begin(manager, version, { role, scoreFrom: start, deploymentId: deployment.id });
    return deployment;
  }
}

async function targetOf(manager: EntityManager, modelId: string): Promise<string | null> {
  const hasLive = await hasLiveVersion(manager, modelId);
  return (hasLive && (await versionBeforeLive(manager, modelId))) || null;
}
