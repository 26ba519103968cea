import {
  Injectable,
  Logger,
  type OnApplicationShutdown,
  type OnModuleDestroy,
  type OnModuleInit,
} from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { type JobsOptions, Queue, Worker, createPostgresBackend } from 'bullmq';
import { Redis } from 'ioredis';
import { setTimeout as sleep } from 'node:timers/promises';
import { Settings } from '../settings/settings.ts';

/** Separate lanes, so that a long training never holds up live scoring. */
const CONCURRENCY = { heavy: 2, light: 4, scoring: 4, outbound: 8 } as const;
export type Lane = keyof typeof CONCURRENCY;

/** A request names a record and carries nothing else: PostgreSQL holds all truth. */
interface Request {
  readonly id: string;
}
type Handler = (id: string) => Promise<void>;

interface LaneQueue {
  addBulk(jobs: { name: string; data: Request; opts: JobsOptions }[]): Promise<unknown>;
  upsertJobScheduler(
    id: string,
    repeat: { every: number },
    template: { name: string; data: Request; opts: JobsOptions },
  ): Promise<unknown>;
  getJobScheduler(id: string): Promise<{ next?: number | null } | undefined>;
  waitUntilReady(): Promise<unknown>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  close(): Promise<void>;
}

const LEAVE_NOTHING: JobsOptions = { removeOnComplete: true, removeOnFail: true };
const RECOVERY = { lockDuration: 15_000, stalledInterval: 5_000, maxStalledCount: 10 };
const REDIS_WAIT_MS = 15_000;
const SCHEDULE_CHECK_MS = 5_000;
const SCHEDULE_OVERDUE_MS = 10_000;

/** BullMQ, on Redis where REDIS_URL is set and on PostgreSQL otherwise. */
@Injectable()
export class Queues implements OnModuleInit, OnModuleDestroy, OnApplicationShutdown {
  private readonly logger = new Logger(Queues.name);
  private readonly redis?: Redis;
  private readonly queues = new Map<Lane, LaneQueue>();
  private readonly workers: { close(force?: boolean): Promise<void> }[] = [];
  private readonly handlers = new Map<string, Handler>();
  private readonly schedules: { lane: Lane; name: string; every: number }[] = [];
  private scheduleCheck?: NodeJS.Timeout;
  private readonly stop = new AbortController();

  /** Aborts when the process begins to shut down. */
  readonly stopping = this.stop.signal;

  constructor(private readonly settings: Settings) {
    if (settings.redisUrl)
      this.redis = new Redis(settings.redisUrl, { maxRetriesPerRequest: null }).on('error', this.warn);
  }

  /** The client retries for ever, which suits an outage but would hide a wrong address. */
  async onModuleInit(): Promise<void> {
    if (!this.redis) return;
    const answer = this.redis.ping().catch((error: Error) => error.message);
    const outcome = await Promise.race([answer, sleep(REDIS_WAIT_MS, 'no answer', { ref: false })]);
    const { host, port } = this.redis.options;
    if (outcome !== 'PONG') throw new InputError(`Cannot use Redis at ${host}:${port}: ${outcome}.`);
  }

  /** Call from `onModuleInit`. A handler must be safe to run twice. */
  handle(name: string, handler: Handler): void {
    this.handlers.set(name, handler);
  }

  /** Runs a task at intervals, on one worker at a time. Call from `onModuleInit`. */
  schedule(lane: Lane, name: string, every: number, task: () => Promise<void>): void {
    this.handle(name, task);
    this.schedules.push({ lane, name, every });
  }

  /** Asks for work on each record. A request that is already waiting or running is not added again. */
  async request(lane: Lane, name: string, ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.queue(lane).addBulk(
      ids.map((id) => ({ name, data: { id }, opts: { ...LEAVE_NOTHING, jobId: `${name}-${id}` } })),
    );
  }

  /** Resolves when the queue answers. */
  async ping(): Promise<void> {
    await this.queue('light').getJobScheduler('ping');
  }

  async startWorkers(): Promise<void> {
    for (const lane of Object.keys(CONCURRENCY) as Lane[]) {
      await this.queue(lane).waitUntilReady();
      this.startWorker(lane);
    }
    for (const schedule of this.schedules) await this.install(schedule);
    this.scheduleCheck = setInterval(() => void this.restoreSchedules().catch(this.warn), SCHEDULE_CHECK_MS);
  }

  /** Ends the work in hand. Whatever is cut short is picked up again from the database. */
  async stopWorkers(): Promise<void> {
    clearInterval(this.scheduleCheck);
    this.stop.abort();
    await Promise.allSettled(this.workers.splice(0).map((worker) => worker.close()));
  }

  async onModuleDestroy(): Promise<void> {
    await this.stopWorkers();
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    this.redis?.disconnect();
  }

  private readonly warn = (error: Error): void => {
    if (!this.stopping.aborted) this.logger.warn(`Queue: ${error.message}`);
  };

  private get postgres(): { connectionString: string; migrate: true; max: number } {
    return { connectionString: this.settings.databaseUrl, migrate: true, max: 3 };
  }

  private queue(lane: Lane): LaneQueue {
    const known = this.queues.get(lane);
    if (known) return known;
    const queue: LaneQueue = this.redis
      ? new Queue(lane, { connection: this.redis, prefix: this.settings.queuePrefix })
      : new Queue(lane, { connection: this.postgres }, createPostgresBackend);
    queue.on('error', this.warn);
    this.queues.set(lane, queue);
    return queue;
  }

  private startWorker(lane: Lane): void {
    const process = ({ name, data }: { name: string; data: Request }): Promise<void> =>
      this.dispatch(name, data.id);
    const options = { ...RECOVERY, concurrency: CONCURRENCY[lane] };
    this.workers.push(
      this.redis
        ? new Worker(lane, process, {
            ...options,
            connection: this.redis,
            prefix: this.settings.queuePrefix,
          }).on('error', this.warn)
        : new Worker(lane, process, { ...options, connection: this.postgres }, createPostgresBackend).on(
            'error',
            this.warn,
          ),
    );
  }

  private async dispatch(name: string, id: string): Promise<void> {
    try {
      const handler = this.handlers.get(name);
      if (!handler) throw new Error(`No handler for "${name}".`);
      await handler(id);
    } catch (error) {
      if (!this.stopping.aborted) this.logger.error(error);
      throw error;
    }
  }

  private async install({ lane, name, every }: Queues['schedules'][number]): Promise<void> {
    await this.queue(lane).upsertJobScheduler(
      name,
      { every },
      { name, data: { id: '' }, opts: LEAVE_NOTHING },
    );
  }

  /** Each run of a schedule queues the next, so a lost queue, or one lost run, would end it for good. */
  private async restoreSchedules(): Promise<void> {
    for (const schedule of this.schedules) {
      const known = await this.queue(schedule.lane).getJobScheduler(schedule.name);
      if ((known?.next ?? 0) < Date.now() - SCHEDULE_OVERDUE_MS) await this.install(schedule);
    }
  }
}
