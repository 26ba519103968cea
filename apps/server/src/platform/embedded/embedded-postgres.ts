import { InputError } from '@prodrome/sdk';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { DatabaseClient } from '../database/client.ts';
import { Cluster, DATABASE_USER } from './cluster.ts';
import { freePort } from './free-port.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** A sentence on which PostgreSQL was started. None, if it was running already. */
  readonly note?: string;
  stop(): Promise<void>;
}

/** Starts the store in a data folder, or takes over one that a killed process left running. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  makeDataDir(dataDir);
  const cluster = new Cluster(join(dataDir, 'postgres'));
  const passwordFile = join(dataDir, 'database-password');
  if (!cluster.exists) {
    const password = randomBytes(24).toString('hex');
    writeFileSync(passwordFile, password, { mode: 0o600 });
    await cluster.create(password);
  }
  const password = readFileSync(passwordFile, 'utf8').trim();

  let port = await cluster.runningPort();
  const note = port === undefined ? `The database runs on ${cluster.binaries.name}.` : undefined;
  if (port === undefined) await cluster.start((port = await freePort()));
  const url = `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;

  const owner = await claimOwnership(url, dataDir);
  return {
    url,
    note,
    async stop() {
      await owner.end();
      await cluster.stop();
    },
  };
}

function makeDataDir(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot use ${dataDir} as the data folder: ${(error as Error).message}`);
  }
}

/** The lock ends with its connection, so it cannot go stale as a file with a process id can. */
async function claimOwnership(url: string, dataDir: string): Promise<pg.Client> {
  const client = new DatabaseClient(url);
  await client.connect();
  const { rows } = await client.query<{ won: boolean }>(
    `SELECT pg_try_advisory_lock(hashtext('prodrome owner')) AS won`,
  );
  if (rows[0].won) return client;
  await client.end();
  throw new InputError(`Prodrome is already running on ${dataDir}. Stop it, or choose another --data-dir.`);
}
