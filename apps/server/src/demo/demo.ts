import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { demoPlant } from '@prodrome/simulator';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { SYSTEM } from '../access/actor.ts';
import { Deployment } from '../deployments/deployment.entity.ts';
import { DeploymentsService } from '../deployments/deployments.service.ts';
import { Job } from '../jobs/job.entity.ts';
import type { Model } from '../models/model.entity.ts';
import { TRAIN_JOB } from '../versions/train.job.ts';
import { VersionsService } from '../versions/versions.service.ts';
import { DemoFeed, LIVE_INTERVAL_MS } from './demo-feed.ts';
import { DemoRecords } from './demo-records.ts';
import { DemoReview } from './demo-review.ts';

const JOB_POLL_MS = 200;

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
  ) {}

  /** Returns once the plant tree is there. History, training and live samples follow in the background. */
  async start(): Promise<void> {
    const { origin, machines } = await this.records.ensure();
    const { signal } = this.stop;
    this.inBackground(() => this.review.closeMendedLeak(machines, origin, signal));
    this.inBackground(async () => {
      for (const { equipment, model } of machines) {
        await this.feed.catchUp(equipment, origin, signal);
        signal.throwIfAborted();
        this.inBackground(() => this.goLive(model, origin));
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

  private async goLive({ id: modelId }: Model, origin: number): Promise<void> {
    const { manager } = this.database;
    if (await manager.existsBy(Deployment, { modelId })) return;
    const { from, to } = demoPlant.schedule.training;
    const ranges = [{ from: new Date(origin + from), to: new Date(origin + to) }];
    let job =
      (await manager.findOne(Job, {
        where: { kind: TRAIN_JOB.name, subjectId: modelId },
        order: { createdAt: 'ASC' },
      })) ?? (await this.versions.train(SYSTEM, { modelId, ranges, exclusions: [] }));
    while (job.status === 'queued' || job.status === 'running') {
      await sleep(JOB_POLL_MS, undefined, { signal: this.stop.signal });
      job = await manager.findOneByOrFail(Job, { id: job.id });
    }
    if (job.status === 'succeeded')
      await this.deployments.deploy(SYSTEM, {
        versionId: job.id,
        role: 'live',
        reason: 'First version of the demo plant.',
      });
  }

  private inBackground(task: () => Promise<void>): void {
    this.work.push(task().catch(this.report));
  }

  private readonly report = (error: unknown): void => {
    if (!this.stop.signal.aborted) this.logger.error(error);
  };
}
