import { repoRoot } from '../testing/public-data.ts';
import { manifestOf, registryPackages, shippedWorkspaces } from './workspaces.mjs';

test('the package carries the server, its pages and its migrations', () => {
  expect(shippedWorkspaces().map(({ manifest }) => manifest.name)).toEqual(
    expect.arrayContaining(['@prodrome/cli', '@prodrome/server', '@prodrome/web', '@prodrome/migrations']),
  );
});

test('the root lists what the workspaces need; if not, run "npm run package:sync"', () => {
  const { dependencies, optionalDependencies } = manifestOf(repoRoot);
  expect(dependencies).toEqual(registryPackages('dependencies'));
  expect(optionalDependencies).toMatchObject(registryPackages('optionalDependencies'));
});
