import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createDatabase } from './postgres.ts';

const SERVER = join(import.meta.dirname, '../../../tools/testing/timescale/server.js');

/** Whether TimescaleDB's WebAssembly build is installed. It runs one transaction at a time, and no background jobs. */
export const WITH_TIMESCALE = Boolean(process.env.PRODROME_TEST_TIMESCALE);
/** Whether every test's database is on a native TimescaleDB server. */
export const ON_NATIVE = Boolean(process.env.PRODROME_TEST_DATABASE_URL);

function describeIf(isThere: boolean, advice: string) {
  return (title: string, body: () => void): void => {
    if (isThere) return describe(title, body);
    process.stderr.write(`Skipped "${title}": ${advice}.\n`);
    describe.skip(title, body);
  };
}

const INSTALL = 'set PRODROME_TEST_TIMESCALE=1 to install TimescaleDB and run it';

export const describeWithTimescale = describeIf(WITH_TIMESCALE || ON_NATIVE, INSTALL);
export const describeWithWebAssembly = describeIf(WITH_TIMESCALE, INSTALL);
export const describeOnNative = describeIf(
  ON_NATIVE,
  "set PRODROME_TEST_DATABASE_URL to a TimescaleDB server's address to run it",
);

/** An empty database with TimescaleDB: on the native server, if there is one. */
export async function timescaleDatabase(): Promise<{ url: string; stop(): Promise<void> }> {
  return ON_NATIVE ? { url: await createDatabase(), stop: async () => undefined } : startTimescale();
}

/** The WebAssembly build. The arguments are those of its server.js. */
export async function startTimescale(...args: string[]): Promise<{ url: string; stop(): Promise<void> }> {
  const child = spawn(process.execPath, [SERVER, ...args], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const failed = exited.then(([code]) => Promise.reject(new Error(`TimescaleDB exited with ${code}.`)));
  const [url] = await Promise.race([once(child.stdout, 'data'), failed]);
  return {
    url: String(url).trim(),
    async stop() {
      child.stdin.end();
      await exited;
    },
  };
}
