import { InputError } from '@prodrome/sdk';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { DatabaseClient } from '../database/client.ts';
import { Cluster, databaseUrl } from './cluster.ts';
import { alreadyRunning, lockFolder } from './folder-lock.ts';
import { freePort } from './free-port.ts';
import { Keeper } from './keeper.ts';
import { runningPort } from './running-server.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** A sentence on which PostgreSQL was started. None, if it was running already. */
  readonly note?: string;
  stop(): Promise<void>;
}

export const clusterFolder = (dataDir: string): string => join(dataDir, 'postgres');
export const passwordFile = (dataDir: string): string => join(dataDir, 'database-password');

/**
 * Starts the store in a data folder, or takes over one that a killed process left running, and keeps it running.
 * `warn` hears of each restart.
 */
export async function startEmbeddedPostgres(
  dataDir: string,
  warn: (message: string) => void = console.error,
): Promise<EmbeddedPostgres> {
  const undo = new AsyncDisposableStack();
  try {
    mkdirSync(dataDir, { recursive: true });
    undo.defer(lockFolder(dataDir));
    const cluster = new Cluster(clusterFolder(dataDir));
    if (!cluster.exists) {
      const created = randomBytes(24).toString('hex');
      writeFileSync(passwordFile(dataDir), created, { mode: 0o600, flush: true });
      await cluster.create(created);
    }
    const password = readFileSync(passwordFile(dataDir), 'utf8').trim();

    const found = await runningPort(cluster, password);
    const port = found ?? (await freePort());
    if (!found) await cluster.start(port);
    const url = databaseUrl(password, port);

    // On the same port, which every pool of connections knows.
    const revive = async (signal: AbortSignal): Promise<pg.Client> => {
      if (!(await runningPort(cluster, password, signal))) await cluster.start(port);
      return connectAsOwner(url, dataDir);
    };
    const keeper = new Keeper(await connectAsOwner(url, dataDir), revive, warn);
    undo.defer(() => cluster.stop());
    undo.defer(() => keeper.stop());
    const note = found ? undefined : `The database runs on ${cluster.binaries.name}.`;
    return { url, note, stop: () => undo.disposeAsync() };
  } catch (error) {
    await undo.disposeAsync();
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`Cannot use ${dataDir} as the data folder: ${message}`) : error;
  }
}

/** Release 0.1.0 knows no lock on the folder, only this one in the database. */
async function connectAsOwner(url: string, dataDir: string): Promise<pg.Client> {
  const client = new DatabaseClient(url);
  await client.connect();
  const { rows } = await client.query<{ won: boolean }>(
    `SELECT pg_try_advisory_lock(hashtext('prodrome owner')) AS won`,
  );
  if (rows[0].won) return client;
  await client.end();
  throw alreadyRunning(dataDir);
}
