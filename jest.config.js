import { readFileSync } from 'node:fs';

const swc = JSON.parse(readFileSync(new URL('.swcrc', import.meta.url), 'utf8'));

const common = {
  // Browser tests need Chromium, so they run only on request.
  testMatch: [process.env.PRODROME_TEST_BROWSER ? '**/*.browser.ts' : '**/*.spec.ts'],
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { ...swc, swcrc: false }] },
  testEnvironmentOptions: { customExportConditions: ['prodrome-source', 'node', 'node-addons'] },
};

export default {
  projects: [
    { ...common, displayName: 'libs', roots: ['libs', 'tools', 'apps/cli'] },
    {
      ...common,
      displayName: 'server',
      roots: ['apps/server', 'apps/web', 'migrations'],
      globalSetup: '<rootDir>/apps/server/test/global-setup.js',
      globalTeardown: '<rootDir>/apps/server/test/global-teardown.js',
    },
  ],
  testTimeout: 180_000,
  maxWorkers: 2,
};
