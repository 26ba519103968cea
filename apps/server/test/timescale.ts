import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** The arguments are those of timescale-server.js. */
export async function startTimescale(...args: string[]): Promise<{ url: string; stop(): Promise<void> }> {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'timescale-server.js'), ...args], {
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
