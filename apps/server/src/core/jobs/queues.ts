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
import type pg from 'pg';
import { Settings } from '../../platform/settings/settings.ts';
import { createQueuePool, migrateQueue } from './queue-pool.ts';

/** Separate lanes, so that a long training never holds up live scoring. */
const CONCURRENCY = { heavy: 2, light: 4, scoring: 4, outbound: 8, history: 4 } as const;
export type Lane = keyof typeof CONCURRENCY;
const LANES = Object.keys(CONCURRENCY) as Lane[];

/** A request names a record and carries nothing else: PostgreSQL holds all truth. */
interface Request {
  readonly id: string;
}
type Handler = (id: string) => Promise<void>;

interface LaneConnection {
  waitUntilReady(): Promise<unknown>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  close(): Promise<void>;
}

interface LaneQueue extends LaneConnection {
  addBulk(jobs: { name: string; data: Request; opts: JobsOptions }[]): Promise<unknown>;
  upsertJobScheduler(
    id: string,
    repeat: { every: number },
    template: { name: string; data: Request; opts: JobsOptions },
  ): Promise<unknown>;
  getJobScheduler(id: string): Promise<{ next?: number | null } | undefined>;
}

const LEAVE_NOTHING: JobsOptions = { removeOnComplete: true, removeOnFail: true };
const RECOVERY = { lockDuration: 15_000, stalledInterval: 5_000, maxStalledCount: 10 };
const REDIS_WAIT_MS = 15_000;
const SCHEDULE_CHECK_MS = 5_000;
const SCHEDULE_OVERDUE_MS = 10_000;

/** The client retries for ever, which suits an outage but would hide a wrong address. */
async function checkRedis(redis: Redis): Promise<void> {
  const answer = redis.ping().catch((error: Error) => error.message);
  const outcome = await Promise.race([answer, sleep(REDIS_WAIT_MS, 'no answer', { ref: false })]);
  const { host, port } = redis.options;
  if (outcome !== 'PONG') throw new InputError(`Cannot use Redis at ${host}:${port}: ${outcome}.`);
}

/** BullMQ, on Redis where REDIS_URL is set and on PostgreSQL otherwise. */
@Injectable()
export class Queues implements OnModuleInit, OnModuleDestroy, OnApplicationShutdown {
  private readonly logger = new Logger(Queues.name);
  private readonly connection: Redis | pg.Pool;
  private readonly queues = new Map<Lane, LaneQueue>();
  private readonly workers: LaneConnection[] = [];
  private readonly handlers = new Map<string, Handler>();
  private readonly schedules: { lane: Lane; name: string; every: number }[] = [];
  private scheduleCheck?: NodeJS.Timeout;
  private lastWarning?: Error;
  private readonly stop = new AbortController();

  /** Aborts when the process begins to shut down. */
  readonly stopping = this.stop.signal;

  constructor(private readonly settings: Settings) {
    this.connection = settings.redisUrl
      ? new Redis(settings.redisUrl, { maxRetriesPerRequest: null }).on('error', this.warn)
      : createQueuePool(settings.databaseUrl).on('error', this.warn);
    // Each lane's queue and worker listen to the shared connection.
    this.connection.setMaxListeners(this.connection.getMaxListeners() + 2 * LANES.length);
  }

  async onModuleInit(): Promise<void> {
    await (this.connection instanceof Redis ? checkRedis(this.connection) : migrateQueue(this.connection));
    // BullMQ tries to open a queue only once, so one first used during an outage would fail for good.
    for (const lane of LANES) await this.queue(lane).waitUntilReady();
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
    for (const lane of LANES) await this.startWorker(lane);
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
    if (this.connection instanceof Redis) this.connection.disconnect();
    else await this.connection.end();
  }

  private readonly warn = (error: Error): void => {
    // Every queue and worker repeats an error of the connection that they share.
    if (!this.stopping.aborted && error !== this.lastWarning) this.logger.warn(`Queue: ${error.message}`);
    this.lastWarning = error;
  };

  private queue(lane: Lane): LaneQueue {
    const known = this.queues.get(lane);
    if (known) return known;
    const { connection } = this;
    const queue: LaneQueue =
      connection instanceof Redis
        ? new Queue(lane, { connection, prefix: this.settings.queuePrefix })
        : new Queue(lane, { connection }, createPostgresBackend);
    queue.on('error', this.warn);
    this.queues.set(lane, queue);
    return queue;
  }

  private async startWorker(lane: Lane): Promise<void> {
    const process = ({ name, data }: { name: string; data: Request }): Promise<void> =>
      this.dispatch(name, data.id);
    const options = { ...RECOVERY, concurrency: CONCURRENCY[lane] };
    const { connection } = this;
    const worker: LaneConnection =
      connection instanceof Redis
        ? new Worker(lane, process, { ...options, connection, prefix: this.settings.queuePrefix })
        : new Worker(lane, process, { ...options, connection }, createPostgresBackend);
    worker.on('error', this.warn);
    this.workers.push(worker);
    await worker.waitUntilReady();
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
