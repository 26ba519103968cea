import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Compute } from '../../../dist/platform/compute/compute.js';

const folder = mkdtempSync(join(tmpdir(), 'prodrome-compute-'));
writeFileSync(
  join(folder, 'wait.mjs'),
  'export default { run: (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms) };',
);
const wait = { file: pathToFileURL(join(folder, 'wait.mjs')).href, run: (_: number) => '' };
const compute = new Compute({ plugins: [] } as any);

afterAll(async () => {
  await compute.onApplicationShutdown();
  rmSync(folder, { recursive: true });
});

test("the wait for a thread does not count towards a task's timeout", async () => {
  const before = compute.run(wait, 3_000, { pool: 0 });
  await expect(compute.run(wait, 0, { pool: 0, timeoutMs: 2_000 })).resolves.toBe('timed-out');
  await before;
});

test('a task that hangs is ended, and the one behind it still runs', async () => {
  const hung = compute.run(wait, Infinity, { pool: 0, timeoutMs: 100 });
  const next = compute.run(wait, 0, { pool: 0, timeoutMs: 60_000 });
  await expect(hung).rejects.toThrow('no answer in 0.1 s');
  await expect(next).resolves.toBe('timed-out');
});
