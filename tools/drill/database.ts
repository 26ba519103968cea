import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cluster, databaseUrl } from '../../apps/server/dist/platform/embedded/cluster.js';
import { freePort } from '../../apps/server/src/platform/embedded/free-port.ts';
import { createDatabase, sql } from '../../apps/server/test/postgres.ts';

/** A site's database. */
export interface Database {
  /** What the site's processes get as DATABASE_URL. */
  readonly setting: string;
  url(): string;
  /** The worst that the drill may do to it. It comes back. */
  strike(): Promise<void>;
  stop(): Promise<void>;
}

const pidFileOf = (cluster: Cluster): string[] => readFileSync(cluster.pidFile, 'utf8').split('\n');

export async function dropDatabase(server: string, url: string): Promise<void> {
  await sql(server, `DROP DATABASE ${new URL(url).pathname.slice(1)} WITH (FORCE)`);
}

/** Prodrome starts it in this data folder, and must bring it back unaided from SIGKILL. */
export function embeddedDatabase(dataDir: string): Database {
  const cluster = new Cluster(join(dataDir, 'postgres'));
  return {
    setting: '',
    url: () =>
      databaseUrl(readFileSync(join(dataDir, 'database-password'), 'utf8'), Number(pidFileOf(cluster)[3])),
    async strike() {
      // It answers, so the pid is its own.
      await sql(this.url(), 'SELECT');
      process.kill(Number(pidFileOf(cluster)[0]), 'SIGKILL');
    },
    stop: () => cluster.stop(),
  };
}

/** A PostgreSQL server that the drill starts, and restarts. */
export async function ownServer(folder: string): Promise<Database> {
  const [cluster, port, password] = [new Cluster(join(folder, 'postgres')), await freePort(), 'drill'];
  await cluster.create(password);
  await cluster.start(port);
  const url = databaseUrl(password, port);
  return {
    setting: url,
    url: () => url,
    strike: () => cluster.stop().then(() => cluster.start(port)),
    stop: () => cluster.stop(),
  };
}

/** A new database on someone else's server, where only its own connections and background jobs are ours to end. */
export async function borrowedServer(server: string): Promise<Database> {
  const url = await createDatabase(server);
  return {
    setting: url,
    url: () => url,
    async strike() {
      await sql(
        url,
        `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database()
           AND pid <> pg_backend_pid() AND (backend_type = 'client backend' OR application_name LIKE 'User-Defined%')`,
      );
    },
    stop: () => dropDatabase(server, url),
  };
}
