import { Redis } from 'ioredis';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Cluster } from '../../apps/server/dist/platform/embedded/cluster.js';
import { freePort } from '../../apps/server/src/platform/embedded/free-port.ts';
import { Api } from '../../apps/server/test/api.ts';
import { sql } from '../../apps/server/test/postgres.ts';
import { ADMIN_TOKEN, type TestServer, startTestServer } from '../../apps/server/test/server.ts';
import { startRedis } from '../testing/redis.ts';

export type Backend = 'postgres' | 'redis';

const PASSWORD = 'drill';

/** An API, two workers, PostgreSQL and perhaps Redis, all on loopback and all ours to break. */
export class Site {
  api!: Api;
  private readonly folder = mkdtempSync(join(tmpdir(), 'prodrome-drill-'));
  private readonly cluster = new Cluster(join(this.folder, 'postgres'));
  private readonly processes: TestServer[] = [];
  private redis?: Awaited<ReturnType<typeof startRedis>>;
  private ports = { api: 0, database: 0 };

  get databaseUrl(): string {
    return `postgres://prodrome:${PASSWORD}@127.0.0.1:${this.ports.database}/postgres`;
  }

  async start(backend: Backend): Promise<void> {
    this.ports = { api: await freePort(), database: await freePort() };
    await this.cluster.create(PASSWORD);
    await this.cluster.start(this.ports.database);
    if (backend === 'redis') this.redis = await startRedis();
    await Promise.all([0, 1, 2].map((index) => this.launch(index)));
    this.api = new Api(this.processes[0].url, { authorization: `Bearer ${ADMIN_TOKEN}` });
  }

  sql<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return sql(this.databaseUrl, text, values);
  }

  /** Process 0 is the API, and 1 and 2 are the workers. Each gets SIGKILL, and is then started again. */
  async kill(...indexes: number[]): Promise<void> {
    await Promise.all(
      indexes.map((index) => this.processes[index].stop('SIGKILL').then(() => this.launch(index))),
    );
  }

  async restartDatabase(): Promise<void> {
    await this.cluster.stop();
    await this.cluster.start(this.ports.database);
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

  async stop(): Promise<void> {
    await Promise.all(this.processes.map((process) => process.stop('SIGKILL')));
    await Promise.all([this.redis?.stop(), this.cluster.stop()]);
    rmSync(this.folder, { recursive: true });
  }

  private async launch(index: number): Promise<void> {
    const args = index === 0 ? ['--role', 'api', '--port', String(this.ports.api)] : ['--role', 'worker'];
    const env = {
      DATABASE_URL: this.databaseUrl,
      REDIS_URL: this.redis?.url ?? '',
      PRODROME_SECRET_KEY: 'a key for the drill only',
      PRODROME_THREADS: '1',
    };
    this.processes[index] = await startTestServer({ args, env });
  }
}
