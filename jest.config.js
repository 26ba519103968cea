import { readFileSync } from 'node:fs';
import { testsWithDatabase } from './tools/testing/test-files.js';

const swc = JSON.parse(readFileSync(new URL('.swcrc', import.meta.url), 'utf8'));

// Browser tests need Chromium, so they run only on request.
const ending = process.env.PRODROME_TEST_BROWSER ? '.browser.ts' : '.spec.ts';
const server = testsWithDatabase(ending).map((file) => `**/${file}`);
const commands = [`**/apps/cli/test/**/*${ending}`, `**/tools/**/*${ending}`];
const not = (patterns) => patterns.map((pattern) => `!${pattern}`);

const common = {
  roots: ['apps', 'libs', 'migrations', 'tools'],
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { ...swc, swcrc: false }] },
  testEnvironment: '<rootDir>/tools/testing/environment.js',
  testEnvironmentOptions: { customExportConditions: ['prodrome-source', 'node', 'node-addons'] },
};

export default {
  projects: [
    { ...common, displayName: 'quick', testMatch: [`**/*${ending}`, ...not(commands), ...not(server)] },
    { ...common, displayName: 'commands', testMatch: [...commands, ...not(server)] },
    {
      ...common,
      displayName: 'server',
      testMatch: server,
      // Jest runs these only if one of the project's files is chosen.
      globalSetup: '<rootDir>/apps/server/test/global-setup.js',
      globalTeardown: '<rootDir>/apps/server/test/global-teardown.js',
    },
  ],
  testTimeout: 180_000,
  maxWorkers: 2,
  // On busy cores a worker may need more than the usual half second to end. One that leaks is still reported.
  workerGracefulExitTimeout: 5_000,
};
