import { HttpException, Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { Actor } from '../access/actor.ts';
import { ComputeError } from '../../platform/compute/compute.ts';
import { fullDiskMessage } from '../../platform/disk/disk-space.ts';
import { EventBus } from '../events/event-bus.ts';
import { Settings } from '../../platform/settings/settings.ts';
import type { JobHandler, JobKind } from './job-kind.ts';
import { Job } from './job.entity.ts';
import { claimJob, jobsWantingAWorker, updateAttempt } from './jobs.repository.ts';
import { Queues } from './queues.ts';

export const RUN_JOB = 'job';

const HEARTBEAT_MS = 500;
const SWEEP_MS = 3_000;
const MAX_ATTEMPTS = 5;

/** Runs stored jobs. One whose worker died, or whose request the queue lost, is requested again. */
@Injectable()
export class JobRunner implements OnModuleInit {
  private readonly logger = new Logger(JobRunner.name);
  private readonly kinds = new Map<string, { kind: JobKind<object>; handler: JobHandler<object> }>();

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(RUN_JOB, (id) => this.run(id));
    this.queues.schedule('light', 'sweep-jobs', SWEEP_MS, () => this.sweep());
  }

  /** Call from `onModuleInit`. */
  handle<Input extends object>(kind: JobKind<Input>, handler: JobHandler<Input>): void {
    this.kinds.set(kind.name, { kind, handler: handler as JobHandler<object> });
  }

  get kindNames(): string[] {
    return [...this.kinds.keys()];
  }

  /** Asks the queue for a worker. If that fails, the sweep asks again. */
  wake({ id, kind }: Pick<Job, 'id' | 'kind'>): void {
    this.queues
      .request(this.kindOf(kind).kind.lane, RUN_JOB, [id])
      .catch((error: Error) => this.logger.warn(error.message));
  }

  private kindOf(name: string): { kind: JobKind<object>; handler: JobHandler<object> } {
    const known = this.kinds.get(name);
    if (!known) throw new Error(`Jobs of the kind "${name}" have no handler.`);
    return known;
  }

  private async sweep(): Promise<void> {
    for (const job of await jobsWantingAWorker(this.database.manager)) this.wake(job);
  }

  private async run(id: string): Promise<void> {
    const job = await this.claim(id);
    if (!job) return;
    const { manager } = this.database;
    const lost = new AbortController();
    const timeout = this.kinds.get(job.kind)?.kind.isResumable
      ? new AbortController().signal
      : AbortSignal.timeout(this.settings.jobTimeoutMs);
    let [progress, announced] = [0, -1];
    const beat = async (): Promise<void> => {
      const now = progress;
      if (!(await this.update(manager, job, { progress: now }, now !== announced))) lost.abort();
      announced = now;
    };
    const heartbeat = setInterval(() => void beat().catch(() => undefined), HEARTBEAT_MS);
    try {
      const { kind, handler } = this.kindOf(job.kind);
      await handler(kind.input.parse(job.input), {
        job,
        actor: Actor.fromStored(job.actor),
        signal: AbortSignal.any([lost.signal, timeout, this.queues.stopping]),
        progress: (fraction) => void (progress = Math.min(1, Math.max(progress, fraction || 0))),
        commit: (store) => this.commit(job, store),
      });
    } catch (error) {
      await this.update(manager, job, this.outcomeOf(error, job, timeout.aborted, lost.signal.aborted));
    } finally {
      clearInterval(heartbeat);
    }
  }

  private async claim(id: string): Promise<Job | null> {
    return this.database.transaction(async (manager) => {
      if (!(await claimJob(manager, id))) return null;
      const job = await manager.findOneByOrFail(Job, { id });
      if (job.attempts <= MAX_ATTEMPTS) return job;
      await this.update(
        manager,
        job,
        failure(`Its worker was lost ${MAX_ATTEMPTS} times. Check the server's memory and log.`),
      );
      return null;
    });
  }

  private commit(job: Job, store: (manager: EntityManager) => Promise<object>): Promise<void> {
    return this.database.transaction(async (manager) => {
      const result = await store(manager);
      if (
        await this.update(manager, job, { status: 'succeeded', progress: 1, result, finishedAt: new Date() })
      )
        return;
      throw new ComputeError('The job was cancelled, or another worker took it over.');
    });
  }

  private outcomeOf(error: unknown, job: Job, timedOut: boolean, lost: boolean): Partial<Job> {
    if (this.queues.stopping.aborted || lost) return { status: 'queued' };
    if (timedOut)
      return failure(
        `It was stopped after ${this.settings.jobTimeoutMs / 1000} s (PRODROME_JOB_TIMEOUT_MS).`,
      );
    if (isInputError(error) || error instanceof ComputeError || error instanceof HttpException)
      return failure(error.message);
    // Trying again would only fill it again.
    if (fullDiskMessage(error)) return failure('The disk is full. Free some space, and retry the job.');
    // Anything else may be passing, such as a database restart.
    this.logger.error(error);
    return job.attempts < MAX_ATTEMPTS
      ? { status: 'queued' }
      : failure('It failed on the server, whose log has the cause.');
  }

  /** False when the job is no longer this attempt's. */
  private async update(
    manager: EntityManager,
    job: Job,
    changes: Partial<Job>,
    announce = true,
  ): Promise<boolean> {
    const isMine = await updateAttempt(manager, job, changes);
    if (isMine && announce)
      await this.events.publish(manager, { type: 'job', id: job.id, assetId: job.assetId });
    return isMine;
  }
}

function failure(error: string): Partial<Job> {
  return { status: 'failed', error: error.replaceAll('\0', ''), finishedAt: new Date() };
}
