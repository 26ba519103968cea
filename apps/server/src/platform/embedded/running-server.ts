import { InputError } from '@prodrome/sdk';
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { DatabaseClient } from '../database/client.ts';
import { type Cluster, databaseUrl } from './cluster.ts';

const RETRY_MS = 200;
const CONNECT_MS = 10_000;
/** PostgreSQL writes its pid file a moment before it listens. */
const LISTENS_WITHIN_MS = 1_000;
const ANSWERS_WITHIN_MS = 60_000;
/** Starting, recovering or stopping; too many connections; and ended from its side. */
const PASSING_STATE = /^(57P|53300)/;

/**
 * The port of the PostgreSQL that runs on this very folder, if one does. The pid file only says where to ask: in a
 * copy of a running folder it names the original's server, and after a power cut any process at all.
 */
export async function runningPort(
  cluster: Cluster,
  password: string,
  signal?: AbortSignal,
): Promise<number | undefined> {
  for (const began = Date.now(); ; await sleep(RETRY_MS, undefined, { signal })) {
    const recorded = readPidFile(cluster.pidFile);
    if (!recorded || !isAlive(recorded.pid)) return undefined;
    const client = new DatabaseClient({
      connectionString: databaseUrl(password, recorded.port),
      connectionTimeoutMillis: CONNECT_MS,
    });
    try {
      await client.connect();
      return (await runsOn(client, cluster.dataFolder)) ? recorded.port : undefined;
    } catch (error) {
      const { code = '', message, syscall } = error as NodeJS.ErrnoException;
      const isPostgres = error instanceof pg.DatabaseError;
      const isOurOwn = syscall === 'open';
      const waited = Date.now() - began;
      if (isOurOwn || (isPostgres && !PASSING_STATE.test(code)) || waited > ANSWERS_WITHIN_MS) {
        throw new InputError(
          `Cannot tell whether PostgreSQL runs on ${cluster.dataFolder}: ${message}. If process ${recorded.pid} is not that folder's PostgreSQL, delete ${cluster.pidFile}.`,
        );
      }
      const isSilent = /timeout/.test(message);
      if (!isPostgres && !isSilent && waited > LISTENS_WITHIN_MS) return undefined;
    } finally {
      await client.end();
    }
  }
}

/** Nothing where it is missing, or was left empty or garbled. */
function readPidFile(file: string): { pid: number; port: number } | undefined {
  let lines: string[];
  try {
    lines = readFileSync(file, 'utf8').split('\n');
  } catch {
    return undefined;
  }
  const [pid, port] = [Number(lines[0]), Number(lines[3])];
  return pid > 0 && Number.isInteger(port) && port > 0 && port < 65_536 ? { pid, port } : undefined;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Whether it sees a file that is put there now. Paths cannot be compared: it may know its folder only by a descriptor. */
async function runsOn(client: pg.Client, folder: string): Promise<boolean> {
  const name = `probe-${randomUUID()}`;
  writeFileSync(join(folder, name), '');
  try {
    const { rowCount } = await client.query('SELECT WHERE (pg_stat_file($1, true)).size IS NOT NULL', [name]);
    return rowCount === 1;
  } finally {
    rmSync(join(folder, name));
  }
}
