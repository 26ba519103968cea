import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Api } from './api.ts';
import { createDatabase, sql } from './postgres.ts';
import { WITH_TIMESCALE, startTimescale } from './timescale.ts';

export const COMMAND = join(import.meta.dirname, '../../cli/bin/prodrome.js');
export const ADMIN_TOKEN = 'test-administrator-token';
export const ADMIN_PASSWORD = 'test-administrator-password';

/** Runs the built command to its end. An empty address stands for the embedded database. */
export function prodrome(databaseUrl: string, ...args: string[]): Promise<{ code: number; output: string }> {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [COMMAND, ...args],
      { env: { ...process.env, DATABASE_URL: databaseUrl } },
      (error, out, err) => resolve({ code: Number(error?.code ?? 0), output: out + err }),
    ),
  );
}

export interface ServerOptions {
  args?: string[];
  /** DATABASE_URL joins an existing database; an empty one uses embedded PostgreSQL. */
  env?: Record<string, string>;
}

export interface TestServer {
  url: string;
  databaseUrl: string;
  /** Acts with the administrator's token. */
  api: Api;
  child: ChildProcess;
  /** All that it has printed. */
  output(): string;
  sql(text: string, values?: unknown[]): Promise<any[]>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/**
 * Runs the built `prodrome serve` on a new database. PRODROME_TEST_REDIS moves its queue to that Redis, and
 * PRODROME_TEST_TIMESCALE with it moves its database to TimescaleDB.
 */
export async function startTestServer({ args = [], env = {} }: ServerOptions = {}): Promise<TestServer> {
  const timescale =
    WITH_TIMESCALE && process.env.PRODROME_TEST_REDIS && !('DATABASE_URL' in env)
      ? await startTimescale()
      : null;
  const databaseUrl = env.DATABASE_URL ?? timescale?.url ?? (await createDatabase());
  const dataDir = mkdtempSync(join(tmpdir(), 'prodrome-data-'));
  const child = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', ...args], {
    env: {
      ...process.env,
      DATABASE_URL: databaseUrl,
      REDIS_URL: process.env.PRODROME_TEST_REDIS ?? '',
      PRODROME_QUEUE_PREFIX: databaseUrl.split(':').at(-1) || randomUUID(),
      PRODROME_DATA_DIR: dataDir,
      PRODROME_ADMIN_TOKEN: ADMIN_TOKEN,
      PRODROME_ADMIN_PASSWORD: ADMIN_PASSWORD,
      PRODROME_SCORE_EVERY_MS: '300',
      PRODROME_SETTLE_MS: '200',
      // So that it stops by itself if the test run is killed.
      npm_command: 'test',
      ...env,
    },
  });
  const exited = once(child, 'close').finally(() => rmSync(dataDir, { recursive: true, force: true }));
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => (output += text));
    child.stdout.on('data', (text) => {
      const address = /running at (\S+)\n/.exec((output += text));
      if (address) resolve(address[1]);
    });
    void exited.then(([code]) => reject(new Error(`The server exited with ${code}:\n${output}`)));
  });
  return {
    url,
    databaseUrl,
    child,
    api: new Api(url, { authorization: `Bearer ${ADMIN_TOKEN}` }),
    output: () => output,
    sql: (text, values) => sql(databaseUrl, text, values),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
      await timescale?.stop();
    },
  };
}

/** One server for a test file, usable inside its tests and hooks. The file fails if the server logs an error. */
export function useServer(
  options?: ServerOptions | (() => ServerOptions | Promise<ServerOptions>),
): TestServer {
  const server = {} as TestServer;
  beforeAll(async () => {
    Object.assign(server, await startTestServer(typeof options === 'function' ? await options() : options));
  });
  afterAll(async () => {
    await server.stop?.();
    expect(
      server
        .output?.()
        .split('\n')
        .filter((line) => line.includes('"level":50')) ?? [],
    ).toEqual([]);
  });
  return server;
}
