import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const SERVER = join(import.meta.dirname, '../../../tools/testing/timescale/server.js');

export const WITH_TIMESCALE = Boolean(process.env.PRODROME_TEST_TIMESCALE);

/** `describe` for tests on TimescaleDB, which is installed only on request. */
export function describeWithTimescale(title: string, body: () => void): void {
  if (WITH_TIMESCALE) return describe(title, body);
  process.stderr.write(
    `Skipped "${title}": set PRODROME_TEST_TIMESCALE=1 to install TimescaleDB and run it.\n`,
  );
  describe.skip(title, body);
}

/** The arguments are those of its server.js. */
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
