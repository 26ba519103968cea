import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repoRoot } from '../../../../../tools/testing/public-data.ts';
import { ADMIN_TOKEN, useServer } from '../../../test/server.ts';

const server = useServer();

test('the curl walk-through in the docs runs as written', async () => {
  const page = readFileSync(join(repoRoot, 'docs/api.md'), 'utf8');
  const script = Array.from(page.matchAll(/```sh\n(.*?)```/gs), ([, block]) => block).join('\n');
  const cwd = mkdtempSync(join(tmpdir(), 'prodrome-curl-'));
  try {
    const env = { ...process.env, URL: server.url, TOKEN: ADMIN_TOKEN, NO_COLOR: '1', FORCE_COLOR: '0' };
    const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd, env, timeout: 150_000 });
    const [imported, changed, role, summary, answer] = stdout.split('\n');
    expect([imported, changed, role, summary]).toEqual([
      'succeeded',
      '1',
      'live',
      expect.stringMatching(/bearing.*above expected/i),
    ]);
    const [{ contributions, ...incident }] = JSON.parse(answer).data.incidents.items;
    expect([incident, contributions[0]]).toEqual([
      { workOrder: 'WO-1042', asset: { name: 'Feed pump' } },
      { tag: 'bearing', direction: 'high' },
    ]);
  } finally {
    rmSync(cwd, { recursive: true });
  }
});
