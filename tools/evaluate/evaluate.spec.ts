import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describeWithPublicData, publicData } from '../testing/public-data.ts';

// In a process of its own, since numerics is several times slower inside Jest's sandbox.
const evaluate = (...args: string[]) =>
  spawnSync(
    process.execPath,
    ['--conditions=prodrome-source', join(import.meta.dirname, 'run.ts'), ...args],
    { encoding: 'utf8' },
  );

function expectMet(cases: string[], ...args: string[]): void {
  const { stdout, status } = evaluate(...cases, '--detector', 'auto', ...args);
  const cells = /^\| auto +\|(.*)\|$/m.exec(stdout)![1].split('|');
  expect(cells).toEqual(cases.map(() => expect.stringContaining('✓')));
  expect(status).toBe(0);
}

describeWithPublicData('auto on the public data', () => {
  it('meets its targets', () =>
    expectMet(
      ['field', 'cranfield', 'cracker', 'tep', 'skab', 'coal-mill', 'gas-turbine'],
      '--data',
      publicData(),
    ));
});

it('catches each fault of the demo plant with any other tag dead', () => expectMet(['dead-tag']));

it('says that it skipped data that is absent, and refuses what it does not know', () => {
  expect(evaluate('tep', '--detector', 'pca', '--data', import.meta.dirname).stdout).toMatch(
    /\| pca +\| skipped/,
  );
  expect(evaluate('tpe')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Usage/) });
});
