import { join } from 'node:path';
import { repoRoot } from '../testing/public-data.ts';
import { boundaryViolation } from './boundaries.js';

test.each([
  ['libs/engine/src/a.ts', '@prodrome/detectors', /may not import/],
  ['libs/sdk/src/a.ts', '@prodrome/engine', /may not import/],
  ['apps/web/src/a.ts', '@prodrome/server', /may not import/],
  ['libs/engine/src/a.ts', '../../detectors/src/index.ts', /package name/],
])('%s may not import %s', (file, specifier, message) => {
  expect(boundaryViolation(join(repoRoot, file), specifier)).toMatch(message);
});

test.each([
  ['libs/engine/src/a.ts', '@prodrome/sdk'],
  ['apps/cli/src/a.ts', '@prodrome/engine'],
  ['libs/engine/src/a/b.ts', '../c.ts'],
])('%s may import %s', (file, specifier) => {
  expect(boundaryViolation(join(repoRoot, file), specifier)).toBeUndefined();
});
