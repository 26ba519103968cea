import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { detectorProblems, SDK_VERSION } from './index.ts';

const manifest = {
  id: 'my-method',
  name: 'Mine',
  description: 'Mine.',
  version: '1.0.0',
  sdk: '^0.1.0',
  params: z.object({}),
  capabilities: {},
};
const detector = { manifest, minRows() {}, fit() {}, score() {} };

it('states the version of its package', () => {
  expect(SDK_VERSION).toBe(
    JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version,
  );
});

it('finds no problem with a whole detector', () => {
  expect(detectorProblems(detector)).toEqual([]);
});

it.each([
  [{ id: 'My Method' }, /manifest.id/],
  [{ name: ' ' }, /manifest.name/],
  [{ description: undefined }, /manifest.description/],
  [{ version: '1' }, /manifest.version/],
  [{ sdk: 'newest' }, /semver range/],
  [{ sdk: '>=2', id: 5 }, /needs SDK >=2, and this is SDK 0/],
  [{ params: {} }, /zod schema/],
  [{ params: z.object({ k: z.number() }) }, /must accept \{\}/],
  [{ capabilities: undefined }, /manifest.capabilities/],
])('names what is wrong with a manifest (%#)', (change, problem) => {
  expect(detectorProblems({ ...detector, manifest: { ...manifest, ...change } })).toEqual([
    expect.stringMatching(problem),
  ]);
});

it('names each method that is not one', () => {
  expect(detectorProblems({ ...detector, score: undefined, limit: 3, memory: { view() {} } })).toEqual([
    'score must be a function',
    'limit must be a function',
    'memory must have the functions view and apply',
  ]);
});
