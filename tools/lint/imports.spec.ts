import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { repoRoot } from '../testing/public-data.ts';

const SERVER = 'apps/server/src';
const script = (code: string) => `<script lang="ts">${code}</script>`;

/** Runs the import check of `npm run lint` on a workspace that holds these files. */
function check(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'prodrome-imports-'));
  const put = (file: string, text: string) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  try {
    mkdirSync(join(root, 'node_modules/@prodrome'), { recursive: true });
    for (const folder of [
      'libs/sdk',
      'libs/engine',
      'libs/detectors',
      'apps/server',
      'apps/web',
      'migrations',
    ]) {
      const manifest = readFileSync(join(repoRoot, folder, 'package.json'), 'utf8');
      put(`${folder}/package.json`, manifest);
      put(`${folder}/src/index.ts`, 'export const one = 1;');
      symlinkSync(join(root, folder), join(root, 'node_modules', JSON.parse(manifest).name), 'junction');
    }
    for (const [file, text] of Object.entries(files)) put(file, text);
    const { scripts } = JSON.parse(readFileSync(join(repoRoot, 'package.json'), 'utf8'));
    const [program, ...args] = scripts.lint.split(' && ')[0].split(' ');
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [
        join(repoRoot, 'node_modules/.bin', program),
        '--config',
        join(repoRoot, '.dependency-cruiser.js'),
        ...args,
      ],
      { cwd: root, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } },
    );
    return { status, report: (stdout + stderr).replace(/\s+/g, ' ') };
  } finally {
    rmSync(root, { recursive: true });
  }
}

test('imports that run down pass', () => {
  const { status, report } = check({
    'libs/engine/src/a.ts': `import '@prodrome/sdk';`,
    [`${SERVER}/core/a.ts`]: `import '@prodrome/engine';`,
    [`${SERVER}/views/a.ts`]: `import '../core/a.ts';`,
    [`${SERVER}/features.ts`]: `import './views/a.ts';`,
  });
  expect(report).toContain('no dependency violations');
  expect(status).toBe(0);
});

describe('planted imports', () => {
  let result: ReturnType<typeof check>;
  beforeAll(() => {
    result = check({
      'libs/sdk/src/up.ts': `import '@prodrome/engine';`,
      'libs/engine/src/across.ts': `await import('@prodrome/detectors');`,
      'libs/engine/src/path.ts': `import '../../sdk/src/index.ts';`,
      'libs/engine/src/lost.ts': `import './missing.ts';`,
      'libs/engine/src/alarm.ts': `import './score.ts'; export type Alarm = 1;`,
      'libs/engine/src/score.ts': `import type { Alarm } from './alarm.ts';`,
      'apps/web/src/Up.svelte': script(`import '@prodrome/server';`),
      'apps/web/src/A.svelte': `${script(`import B from './B.svelte';`)}<B />`,
      'apps/web/src/B.svelte': `${script(`import A from './A.svelte';`)}<A />`,
      [`${SERVER}/monitoring/watch.ts`]: 'export type Watch = 1;',
      [`${SERVER}/data/up.ts`]: `import type { Watch } from '../monitoring/watch.ts';`,
      [`${SERVER}/views/up.ts`]: `import '../index.ts';`,
      [`${SERVER}/stray/a.ts`]: 'export {};',
      [`${SERVER}/features.ts`]: `import './stray/a.ts';`,
    });
  });

  test('fail the check', () => expect(result.status).toBeGreaterThan(0));

  test.each([
    'project-order: libs/sdk/src/up.ts',
    'project-order: libs/engine/src/across.ts',
    'project-order: apps/web/src/Up.svelte',
    'by-package-name: libs/engine/src/path.ts',
    'unresolved: libs/engine/src/lost.ts',
    'no-cycle: libs/engine/src/alarm.ts',
    'no-cycle: apps/web/src/A.svelte',
    `domain-order: ${SERVER}/data/up.ts`,
    `domain-order: ${SERVER}/views/up.ts`,
    `unknown-domain: ${SERVER}/features.ts`,
  ])('are reported as %s', (finding) => expect(result.report).toContain(`error ${finding}`));
});
