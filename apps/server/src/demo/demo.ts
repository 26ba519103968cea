import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { demoPlant } from '@prodrome/simulator';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, Not } from 'typeorm';
import { SYSTEM } from '../access/actor.ts';
import type { DeploymentInput } from '../deployments/deployments.schemas.ts';
import { DeploymentsService } from '../deployments/deployments.service.ts';
import { Job } from '../jobs/job.entity.ts';
import { JobsService } from '../jobs/jobs.service.ts';
import { Transition } from '../life-cycle/transition.entity.ts';
import type { Model } from '../models/model.entity.ts';
import { memoryPolicy } from '../policies/policies.schemas.ts';
import { PoliciesService } from '../policies/policies.service.ts';
import { Policy } from '../policies/policy.entity.ts';
import { TRAIN_JOB, trainRequest } from '../versions/train.job.ts';
import { Version } from '../versions/version.entity.ts';
import { VersionsService } from '../versions/versions.service.ts';
import { DemoFeed, LIVE_INTERVAL_MS } from './demo-feed.ts';
import { type DemoMachine, DemoRecords } from './demo-records.ts';
import { DemoReview } from './demo-review.ts';

const JOB_POLL_MS = 200;

const ADAPTING = 'U2.IDF';
const SHADOWED = 'U1.IDF';

const rankOf = ({ equipment }: DemoMachine): number => -[SHADOWED, ADAPTING].indexOf(equipment.id);

/** Plays the part of an engineer and a historian: it loads, trains and deploys through the ordinary services. */
@Injectable()
export class Demo implements OnModuleDestroy {
  private readonly logger = new Logger(Demo.name);
  private readonly stop = new AbortController();
  private readonly work: Promise<void>[] = [];

  constructor(
    private readonly database: DataSource,
    private readonly records: DemoRecords,
    private readonly feed: DemoFeed,
    private readonly review: DemoReview,
    private readonly versions: VersionsService,
    private readonly deployments: DeploymentsService,
    private readonly policies: PoliciesService,
    private readonly jobs: JobsService,
  ) {}

  /** Returns once the plant tree is there. History, training and live samples follow in the background. */
  async start(): Promise<void> {
    const { origin, machines } = await this.records.ensure();
    const { signal } = this.stop;
    this.inBackground(() => this.review.closeMendedLeak(machines, origin, signal));
    // The two fans first: one has the first incident, and the other a new load range to learn.
    const ordered = machines.toSorted((a, b) => rankOf(a) - rankOf(b));
    this.inBackground(async () => {
      let turn = Promise.resolve();
      for (const machine of ordered) {
        await this.feed.catchUp(machine.equipment, origin, signal);
        signal.throwIfAborted();
        // One training at a time leaves a worker free for the memory update.
        this.work.push((turn = turn.then(() => this.setUp(machine, origin)).catch(this.report)));
      }
      while (!signal.aborted) {
        for (const { equipment } of machines)
          await this.feed.catchUp(equipment, origin, signal).catch(this.report);
        await sleep(LIVE_INTERVAL_MS, undefined, { signal });
      }
    });
  }

  async onModuleDestroy(): Promise<void> {
    this.stop.abort();
    await Promise.all(this.work);
  }

  /** Each step is skipped once it has been taken, so that a second start changes nothing. */
  private async setUp({ equipment, model }: DemoMachine, origin: number): Promise<void> {
    if (equipment.kind === 'fan' && !(await this.database.manager.existsBy(Policy, { modelId: model.id })))
      await this.policies.update(SYSTEM, model.id, { memory: memoryPolicy.parse({ mode: 'review' }) });
    const liveId = await this.trained(model, origin, null);
    if (!liveId) return;
    await this.deployOnce(liveId, { role: 'live', reason: 'First version of the demo plant.' });
    if (equipment.id !== SHADOWED) return;
    const shadowId = await this.trained({ ...model, detector: 'mset', params: {} }, origin, liveId);
    const from = new Date(origin + demoPlant.schedule.training.to + 1);
    if (shadowId)
      await this.deployOnce(shadowId, {
        role: 'shadow',
        from,
        reason: 'Trying MSET beside the default detector.',
      });
  }

  /** The id of the model's first version, or of the second where a parent is given. Null if training failed. */
  private async trained(model: Model, origin: number, parentId: string | null): Promise<string | null> {
    const { manager } = this.database;
    const known = await manager.findOneBy(Version, { modelId: model.id, number: parentId ? 2 : 1 });
    if (known) return known.createdBy === SYSTEM.name ? known.id : null;
    const { from, to } = demoPlant.schedule.training;
    const time = { ranges: [{ from: new Date(origin + from), to: new Date(origin + to) }], exclusions: [] };
    let job =
      (await manager.findOneBy(Job, {
        kind: TRAIN_JOB.name,
        subjectId: model.id,
        createdBy: SYSTEM.name,
        status: Not('succeeded'),
      })) ??
      (await this.jobs.start(
        SYSTEM,
        TRAIN_JOB,
        trainRequest(model, await this.versions.plan(SYSTEM, model, time), parentId),
      ));
    while (job.status === 'queued' || job.status === 'running') {
      await sleep(JOB_POLL_MS, undefined, { signal: this.stop.signal });
      job = await manager.findOneByOrFail(Job, { id: job.id });
    }
    return job.status === 'succeeded' ? job.id : null;
  }

  private async deployOnce(versionId: string, input: Omit<DeploymentInput, 'versionId'>): Promise<void> {
    if (!(await this.database.manager.existsBy(Transition, { versionId })))
      await this.deployments.deploy(SYSTEM, { versionId, ...input });
  }

  private inBackground(task: () => Promise<void>): void {
    this.work.push(task().catch(this.report));
  }

  private readonly report = (error: unknown): void => {
    if (!this.stop.signal.aborted) this.logger.error(error);
  };
}
