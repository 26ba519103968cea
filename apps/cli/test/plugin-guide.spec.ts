// Follows docs/plugins.md as an outsider would, but takes packages from this checkout in place of a registry.
import { simulateScenario } from '@prodrome/simulator';
import { sliceRows } from '@prodrome/sdk';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from '../../../tools/testing/public-data.ts';
import { toCsv, workFolder } from './command.ts';

const folder = workFolder();
const plugin = join(folder.path, 'median-distance');
const readPackage = (path: string) => JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: plugin, encoding: 'utf8' });

function writeGuideFiles(): void {
  const guide = readFileSync(join(repoRoot, 'docs/plugins.md'), 'utf8');
  for (const [, name, text] of guide.matchAll(/^`([\w.]+)`\n\n```\w+\n(.*?)^```/gms))
    writeFileSync(join(plugin, name), text);
}

function install(): void {
  const sdk = join(plugin, 'node_modules/@prodrome/sdk');
  const { dependencies, devDependencies } = readPackage(plugin);
  const { '@prodrome/sdk': packed, ...others } = dependencies;
  mkdirSync(sdk, { recursive: true });
  execSync(`npm pack --offline --silent --pack-destination "${plugin}"`, { cwd: join(repoRoot, 'libs/sdk') });
  execFileSync('tar', ['-xzf', packed.replace('file:', ''), '-C', sdk, '--strip-components=1'], {
    cwd: plugin,
  });
  for (const [name, version] of Object.entries({ ...readPackage(sdk).dependencies, ...others })) {
    expect(readPackage(join(repoRoot, 'node_modules', name)).version).toBe(version);
    cpSync(join(repoRoot, 'node_modules', name), join(plugin, 'node_modules', name), { recursive: true });
  }
  expect(readPackage(join(repoRoot, 'node_modules/typescript')).version).toBe(devDependencies.typescript);
}

describe('the plugin of the guide', () => {
  beforeAll(() => {
    mkdirSync(plugin);
    writeGuideFiles();
    install();
    // Compiles only if the SDK's types are real: with `any` in their place, the directive would be unused.
    const probe = `import type { Rows } from '@prodrome/sdk';\n// @ts-expect-error\nexport const count: Rows['count'] = 'many';\n`;
    writeFileSync(join(plugin, 'index.ts'), probe, { flag: 'a' });
    node(join(repoRoot, 'node_modules/typescript/bin/tsc'));
  });

  it('passes the checks under Node’s own test runner', () => {
    expect(node('--test', '--test-reporter=tap', 'check.js')).toMatch(/ok \d+ - obvious-fault.*# fail 0/s);
  });

  it('is loaded by the command, and finds a fault', async () => {
    const faults = [{ kind: 'bearing-heating' as const, fromHour: 80, growHours: 1 }];
    const { rows } = simulateScenario({ kind: 'fan', hours: 90, intervalMs: 600_000, faults });
    folder.write('healthy.csv', toCsv(sliceRows(rows, 0, 450)));
    folder.write('new.csv', toCsv(sliceRows(rows, 450, 540)));
    const choice = [
      '--plugin',
      './median-distance',
      '--detector',
      'median-distance',
      '--param',
      'minSpread=0.2',
    ];
    await folder.run(
      'detect',
      ...choice,
      '--train',
      'healthy.csv',
      '--data',
      'new.csv',
      '--out',
      'scores.csv',
    );
    const lines = folder.scores('scores.csv');
    expect(lines[10]).toMatchObject({ alarm: '0' });
    expect(lines.at(-1)).toMatchObject({ alarm: '1', top_tag: 'U1.IDF.FRONT_BRG_TEMP' });
  });
});
