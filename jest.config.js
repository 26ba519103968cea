import { readFileSync } from 'node:fs';

const swc = JSON.parse(readFileSync(new URL('.swcrc', import.meta.url), 'utf8'));

export default {
  // Browser tests need Chromium, so they run only on request.
  testMatch: [process.env.PRODROME_TEST_BROWSER ? '**/*.browser.ts' : '**/*.spec.ts'],
  roots: ['apps', 'libs', 'migrations', 'tools'],
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { ...swc, swcrc: false }] },
  testEnvironmentOptions: { customExportConditions: ['prodrome-source', 'node', 'node-addons'] },
  testTimeout: 120_000,
  maxWorkers: 2,
};
