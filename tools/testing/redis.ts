import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { freePort } from '../../apps/server/src/platform/embedded/free-port.ts';

/** Starts the machine's `redis-server` on loopback, keeping nothing on disk. */
export async function startRedis(): Promise<{ url: string; stop(): Promise<void> }> {
  const port = await freePort();
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined));
    child.on('error', (error) => reject(new Error(`This needs redis-server on the path: ${error.message}`)));
    child.on('exit', (code) => reject(new Error(`redis-server exited with ${code}.`)));
  });
  return {
    url: `redis://127.0.0.1:${port}`,
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}
