import { HttpException, Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { type Actor, SYSTEM } from '../../core/access/actor.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import type { JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { VersionStore } from '../../modelling/versions/version-store.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { LifeCycle, lockVersion } from '../life-cycle/life-cycle.ts';
import { didNotHelp } from './findings.ts';
import { NewNormal } from './new-normal.entity.ts';
import { dueNewNormals, lockNewNormalRecord } from './new-normals.repository.ts';
import { type Outcome, Teacher } from './teacher.ts';

export const TEACH_JOB: JobKind<{ id: string }> = {
  name: 'teach-new-normal',
  lane: 'heavy',
  input: z.object({ id: z.uuid() }),
};

const TRY = 'try-new-normal';

/** Follows live scoring, tries each new normal as its running comes in, and puts the candidate up for review. */
@Injectable()
export class Teaching implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly runner: JobRunner,
    private readonly teacher: Teacher,
    private readonly store: VersionStore,
    private readonly lifeCycle: LifeCycle,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.runner.handle(TEACH_JOB, async ({ id }, context) => {
      const normal = await this.database.manager.findOneByOrFail(NewNormal, { id });
      const outcome =
        normal.status === 'collecting' ? await this.teacher.teach(normal, context.signal) : null;
      await context.commit(async (manager) => {
        if (outcome) await this.keep(manager, context.actor, normal, outcome, context.job.id);
        const { versionId } = await manager.findOneByOrFail(NewNormal, { id });
        return { newNormalId: id, ...(versionId && { versionId }) };
      });
    });
    this.queues.handle(TRY, (id) => this.takeTurn(id));
    this.queues.schedule('light', 'new-normals-due', Math.max(1_000, this.settings.scoreEveryMs), async () =>
      this.queues.request('heavy', TRY, await dueNewNormals(this.database.manager)),
    );
  }

  private async takeTurn(id: string): Promise<void> {
    const normal = await this.database.manager.findOneBy(NewNormal, { id });
    if (!normal?.tryAt) return;
    if (normal.status === 'withdrawn')
      return this.database.transaction((manager) => this.takeOutOfReview(manager, normal));
    const signal = AbortSignal.any([this.queues.stopping, AbortSignal.timeout(this.settings.jobTimeoutMs)]);
    const outcome = await this.teacher.teach(normal, signal);
    if (!outcome) return;
    const keep = (kept: Outcome): Promise<void> =>
      this.database.transaction((manager) => this.keep(manager, SYSTEM, normal, kept, randomUUID()));
    await keep(outcome).catch((error: unknown) => {
      // Such as a tag that has changed its meaning meanwhile. Trying again would only be refused again.
      if (!(error instanceof HttpException)) throw error;
      return keep({
        ...outcome,
        status: 'no-help',
        candidate: undefined,
        finding: didNotHelp(undefined, error.message),
      });
    });
  }

  private async keep(
    manager: EntityManager,
    actor: Actor,
    { id, modelId, assetId, createdBy }: NewNormal,
    { candidate, ...outcome }: Outcome,
    versionId: string,
  ): Promise<void> {
    await lockModel(manager, actor, modelId);
    if ((await lockNewNormalRecord(manager, id))?.status !== 'collecting') return;
    if (candidate) {
      const version = await this.store.add(manager, actor, {
        ...candidate,
        id: versionId,
        modelId,
        contributors: [createdBy],
      });
      await this.lifeCycle.move(manager, actor, version, 'submit', { reason: outcome.finding });
    }
    await manager.update(NewNormal, { id }, { ...outcome, versionId: candidate ? versionId : null } as never);
    await this.events.publish(manager, { type: 'new-normal', id, assetId });
  }

  private async takeOutOfReview(
    manager: EntityManager,
    { id, versionId, finding }: NewNormal,
  ): Promise<void> {
    const version = versionId ? await lockVersion(manager, SYSTEM, versionId) : null;
    if (version?.state === 'in-review')
      await this.lifeCycle.move(manager, SYSTEM, version, 'withdraw', { reason: finding });
    await manager.update(NewNormal, { id }, { tryAt: null });
  }
}
