import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setThreadCount } from './team.ts';

const script = join(import.meta.dirname, '../../test/threads.ts');

describe('threads', () => {
  it.each(['main', 'worker'])(
    'give the same bits at any count, and let the process end, from a %s thread',
    (from) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [script, from], {
        encoding: 'utf8',
        timeout: 100_000,
      });
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      const { digests, started } = JSON.parse(stdout);
      expect(started).toBeGreaterThanOrEqual(2);
      expect(digests).toEqual([digests[0], digests[0], digests[0]]);
    },
  );

  it.each([0, 1.5, NaN, 1000])('refuses a count of %d', (count) => {
    expect(() => setThreadCount(count)).toThrow('whole number from 1 to 64');
  });
});
