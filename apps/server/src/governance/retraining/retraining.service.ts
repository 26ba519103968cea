import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { DataSource, type EntityManager, LessThanOrEqual } from 'typeorm';
import type { z } from 'zod';
import { type Actor, SYSTEM } from '../../core/access/actor.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { LifeCycle } from '../life-cycle/life-cycle.ts';
import { renewRecipe } from '../../modelling/models/recipe.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { policyOf } from '../policies/policies.service.ts';
import { Policy } from '../policies/policy.entity.ts';
import { unprovenRanges } from '../policies/unproven-ranges.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { storeRange, touching } from '../../modelling/versions/ranges.ts';
import { trainJobInput } from '../../modelling/versions/train.job.ts';
import { forTraining } from '../../modelling/versions/averaging.ts';
import { Trainer } from '../../modelling/versions/trainer.ts';
import { VersionStore } from '../../modelling/versions/version-store.ts';
import type { AnnotatedRange, Version } from '../../modelling/versions/version.entity.ts';
import { modelById } from '../../modelling/models/models.repository.ts';
import {
  versionById,
  lastRetrainedVersion,
  versionsInReview,
  versionField,
} from '../../modelling/versions/versions.repository.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';

type Input = z.output<typeof trainJobInput>;
const RETRAIN_JOB: JobKind<Input> = { name: 'retrain', lane: 'heavy', input: trainJobInput };

const SCORING_ROUNDS_A_SWEEP = 10;

/** Trains the live version's recipe on newer time. The result is a candidate in review: nothing here deploys. */
@Injectable()
export class RetrainingService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly runner: JobRunner,
    private readonly jobs: JobsService,
    private readonly barred: BarredRanges,
    private readonly trainer: Trainer,
    private readonly store: VersionStore,
    private readonly lifeCycle: LifeCycle,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.runner.handle(RETRAIN_JOB, (input, context) => this.run(input, context));
    this.queues.schedule('light', 'retrain-due', SCORING_ROUNDS_A_SWEEP * this.settings.scoreEveryMs, () =>
      this.sweep(),
    );
  }

  async retrainNow(actor: Actor, modelId: string): Promise<Job> {
    const started = await this.database.transaction(async (manager) =>
      this.onRollingWindow(manager, actor, (await lockModel(manager, actor, modelId)).id),
    );
    if (typeof started === 'string') throw new ConflictException(started);
    this.runner.wake(started);
    return started;
  }

  /** Adds the job that trains a child of `parent` on these ranges, less whatever is not known to be healthy. */
  private async onRanges(
    manager: EntityManager,
    actor: Actor,
    parent: Version,
    ranges: AnnotatedRange[],
    contributors: string[] = [],
  ): Promise<Job> {
    const { id: parentId, modelId, assetId } = parent;
    const { recipe, source } = await renewRecipe(manager, parent);
    const { name } = await modelById(manager, modelId);
    // An exclusion with a reason came from an incident, whose standing may have changed since.
    const chosenByHand = parent.exclusions.filter(({ reason }) => !reason);
    const exclusions = touching(
      [...chosenByHand, ...(await unprovenRanges(manager, this.barred, parent))],
      ranges,
    );
    return this.jobs.add(manager, actor, RETRAIN_JOB, {
      title: `Retrain ${name}`,
      assetId,
      subjectId: modelId,
      input: { modelId, parentId, plan: { recipe, source, ranges, exclusions, contributors } },
    });
  }

  /** The job, or why there is none. */
  private async onRollingWindow(
    manager: EntityManager,
    actor: Actor,
    modelId: string,
  ): Promise<Job | string> {
    const watch = await liveWatchOf(manager, modelId);
    if (!watch) return 'The model has no live version to retrain.';
    const { retraining, retrainingSetters } = await policyOf(manager, modelId);
    const { windowMs, holdBackMs } = retraining;
    const end = watch.watermark.getTime() - holdBackMs;
    // Time at a tag's old level would teach the model that both are healthy.
    const moved = (await versionField(manager, watch.versionId, 'learned')).findLast(({ levels }) => levels);
    const start = Math.max(end - windowMs, moved ? Date.parse(moved.from) : -Infinity);
    if (start >= end) return 'Too little has been scored since the new normal began.';
    const window = storeRange({ from: new Date(start), to: new Date(end) });
    const last = await lastRetrainedVersion(manager, modelId);
    const isSameTime = last?.ranges[0].from === window.from && last.ranges[0].to === window.to;
    if (isSameTime && isDeepStrictEqual(forTraining(last.source), (await renewRecipe(manager, last)).source))
      return `Nothing new has been scored since version ${last.number} was trained.`;
    return this.onRanges(
      manager,
      actor,
      await versionById(manager, watch.versionId),
      [window],
      retrainingSetters,
    );
  }

  private async sweep(): Promise<void> {
    const due = { retrainingDueAt: LessThanOrEqual(new Date()) };
    for (const { modelId } of await this.database.manager.findBy(Policy, due)) {
      await this.database.transaction(async (manager) => {
        await lockModel(manager, SYSTEM, modelId);
        const policy = await manager.findOneBy(Policy, { modelId, ...due });
        if (!policy) return;
        const started = await this.onRollingWindow(manager, SYSTEM, modelId);
        await manager.update(
          Policy,
          { modelId },
          {
            retrainingDueAt: new Date(Date.now() + policy.retraining.everyMs),
            retrainingNotice: typeof started === 'string' ? started : null,
          },
        );
      });
    }
  }

  private async run({ modelId, parentId, plan }: Input, context: JobContext): Promise<void> {
    const trained = await this.trainer.train(plan, context);
    const { job, actor } = context;
    await context.commit(async (manager) => {
      const origin = 'retraining';
      const version = await this.store.add(manager, actor, {
        id: job.id,
        modelId,
        parentId,
        origin,
        ...plan,
        ...trained,
      });
      for (const older of await versionsInReview(manager, { modelId, origin, createdBy: SYSTEM.name }))
        await this.lifeCycle.move(manager, actor, older, 'withdraw', {
          reason: `Version ${version.number} is newer.`,
        });
      await this.lifeCycle.move(manager, actor, version, 'submit', {
        reason: 'Retrained on newer healthy time.',
      });
      return { versionId: job.id };
    });
  }
}
