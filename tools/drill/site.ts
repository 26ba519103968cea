import { Redis } from 'ioredis';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../../apps/server/src/platform/embedded/free-port.ts';
import { Api } from '../../apps/server/test/api.ts';
import { sql } from '../../apps/server/test/postgres.ts';
import { ADMIN_TOKEN, type TestServer, startTestServer } from '../../apps/server/test/server.ts';
import { startRedis } from '../testing/redis.ts';
import { type Database, borrowedServer, embeddedDatabase, ownServer } from './database.ts';
import { untilAcknowledged } from './retry.ts';

/** One process on its embedded database, or an API and two workers with their queue on PostgreSQL or on Redis. */
export const LAYOUTS = ['embedded', 'postgres', 'redis'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** An installation on loopback, which is ours to break. */
export class Site {
  api!: Api;
  database!: Database;
  readonly folder = mkdtempSync(join(tmpdir(), 'prodrome-drill-'));
  /** Process 0 serves the API. These do the work. */
  readonly workers: number[];
  private readonly layout: Layout;
  private readonly processes: TestServer[] = [];
  private redis?: Awaited<ReturnType<typeof startRedis>>;
  private port = 0;

  constructor(layout: Layout) {
    this.layout = layout;
    this.workers = layout === 'embedded' ? [0] : [1, 2];
  }

  /** Without a `server`'s address, it starts its own. */
  async start(server?: string): Promise<void> {
    this.port = await freePort();
    if (this.layout === 'embedded') this.database = embeddedDatabase(this.folder);
    else this.database = await (server ? borrowedServer(server) : ownServer(this.folder));
    if (this.layout === 'redis') this.redis = await startRedis();
    await Promise.all([...new Set([0, ...this.workers])].map((index) => this.launch(index)));
    this.api = new Api(this.processes[0].url, { authorization: `Bearer ${ADMIN_TOKEN}` });
  }

  /** Waits out an outage. */
  sql<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return untilAcknowledged(async () => sql(this.database.url(), text, values));
  }

  /** Each gets SIGKILL, and is then started again. */
  async kill(...indexes: number[]): Promise<void> {
    await Promise.all(
      indexes.map((index) => this.processes[index].stop('SIGKILL').then(() => this.launch(index))),
    );
  }

  /** Returns when the database answers again. */
  async strikeDatabase(): Promise<void> {
    const started = 'SELECT pg_postmaster_start_time()::text AS at';
    const [before] = await this.sql<{ at: string }>(started);
    await this.database.strike();
    const [after] = await this.sql<{ at: string }>(started);
    if (this.layout === 'embedded' && after.at === before.at) throw new Error('The database was not killed.');
  }

  /** On PostgreSQL the queue's own jobs are deleted, which is the same loss. */
  async emptyQueue(): Promise<void> {
    if (!this.redis) return void (await this.sql('TRUNCATE bullmq.job CASCADE'));
    const client = new Redis(this.redis.url);
    await client.flushall();
    client.disconnect();
  }

  /** A process that ended by itself did not survive the faults. */
  crashes(): string[] {
    return this.processes
      .filter(({ child }) => child.exitCode !== null)
      .map((process) => process.output().slice(-2_000));
  }

  /** The end of each running process's log. */
  logs(): string[] {
    return this.processes.map((process) => process.output().slice(-3_000));
  }

  async stop(): Promise<void> {
    await Promise.all(this.processes.map((process) => process.stop('SIGKILL')));
    await Promise.all([this.redis?.stop(), this.database?.stop()]);
    rmSync(this.folder, { recursive: true });
  }

  private async launch(index: number): Promise<void> {
    const role = this.layout === 'embedded' ? 'all' : index === 0 ? 'api' : 'worker';
    const args = ['--role', role, '--port', String(index === 0 ? this.port : 0), '--data-dir', this.folder];
    const env = {
      DATABASE_URL: this.database.setting,
      REDIS_URL: this.redis?.url ?? '',
      PRODROME_SECRET_KEY: 'a key for the drill only',
      PRODROME_SCORE_EVERY_MS: '1000',
      PRODROME_THREADS: '1',
    };
    this.processes[index] = await startTestServer({ args, env });
  }
}
