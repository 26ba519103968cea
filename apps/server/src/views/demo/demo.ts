import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { demoPlant } from '@prodrome/simulator';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, Not } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import type { DeploymentInput } from '../../governance/deployments/deployments.schemas.ts';
import { DeploymentsService } from '../../governance/deployments/deployments.service.ts';
import { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { Transition } from '../../governance/life-cycle/transition.entity.ts';
import type { Model } from '../../modelling/models/model.entity.ts';
import { memoryPolicy } from '../../governance/policies/policies.schemas.ts';
import { PoliciesService, policyOf } from '../../governance/policies/policies.service.ts';
import { Policy } from '../../governance/policies/policy.entity.ts';
import { TRAIN_JOB, trainRequest } from '../../modelling/versions/train.job.ts';
import { Version } from '../../modelling/versions/version.entity.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { DemoFeed, LIVE_INTERVAL_MS } from './demo-feed.ts';
import { type DemoMachine, DemoRecords } from './demo-records.ts';
import { DemoReview } from './demo-review.ts';

const JOB_POLL_MS = 200;
const LONGEST_WAIT_FOR_LOOK_MS = 10_000;

const ADAPTING = 'U2.IDF';
const SHADOWED = 'U1.IDF';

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
    void this.inBackground(() => this.review.closeMendedLeak(machines, origin, signal));
    // The two fans have the processor to themselves at first: between them they show all that a visitor looks for.
    const first = [ADAPTING, SHADOWED].flatMap((id) =>
      machines.filter(({ equipment }) => equipment.id === id),
    );
    void this.inBackground(async () => {
      await Promise.all(await this.load(first, origin));
      await this.firstLookTaken(first[0].model.id);
      const others = machines.filter((machine) => !first.includes(machine));
      void Promise.all(await this.load(others, origin));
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

  /** Loads each machine's history in turn, and returns the set-ups that then run in the background. */
  private async load(machines: readonly DemoMachine[], origin: number): Promise<Promise<void>[]> {
    const setUps: Promise<void>[] = [];
    for (const machine of machines) {
      await this.feed.catchUp(machine.equipment, origin, this.stop.signal);
      this.stop.signal.throwIfAborted();
      setUps.push(this.inBackground(() => this.setUp(machine, origin)));
    }
    return setUps;
  }

  private async firstLookTaken(modelId: string): Promise<void> {
    for (const deadline = Date.now() + LONGEST_WAIT_FOR_LOOK_MS; Date.now() < deadline;) {
      const { memory, memoryCheckedTo } = await policyOf(this.database.manager, modelId);
      if (memoryCheckedTo || memory.mode === 'off') return;
      await sleep(JOB_POLL_MS, undefined, { signal: this.stop.signal });
    }
  }

  /** Each step is skipped once it has been taken, so that a second start changes nothing. */
  private async setUp({ equipment, model }: DemoMachine, origin: number): Promise<void> {
    if (equipment.id === ADAPTING && !(await this.database.manager.existsBy(Policy, { modelId: model.id })))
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

  private inBackground(task: () => Promise<void>): Promise<void> {
    const done = task().catch(this.report);
    this.work.push(done);
    return done;
  }

  private readonly report = (error: unknown): void => {
    if (!this.stop.signal.aborted) this.logger.error(error);
  };
}
