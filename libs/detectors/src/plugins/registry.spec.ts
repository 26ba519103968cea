import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { builtInDetectors, loadDetectors } from '../index.ts';

const base = mkdtempSync(join(tmpdir(), 'prodrome-plugins-'));
afterAll(() => rmSync(base, { recursive: true }));

const detector = (id: string, sdk = '^0.1.0') => `{
  manifest: { id: '${id}', name: 'A', description: 'A.', version: '1.0.0', sdk: '${sdk}', capabilities: {},
    params: { safeParse: () => ({ success: true }) } },
  minRows() {}, fit() {}, score() {},
}`;

const files = {
  'one.mjs': `export default ${detector('one')}`,
  'with space #1/list.mjs': `export default [${detector('two')}, ${detector('three')}]`,
  'folder/package.json': '\uFEFF{"main": "lib/main.cjs"}',
  'folder/lib/main.cjs': `exports.__esModule = true; exports.default = ${detector('compiled')}`,
  'node_modules/@acme/pumps/package.json': '{"exports": {".": {"types": "./x.d.ts", "import": "./x.mjs"}}}',
  'node_modules/@acme/pumps/x.mjs': `export default ${detector('pumps')}`,
  'unbuilt/package.json': '{"exports": "./dist/index.js"}',
  'garbled/package.json': '{',
  'future.mjs': `export default ${detector('future', '^2.0.0')}`,
  'twin.mjs': `export default ${detector('one')}`,
  'usurper.mjs': `export default ${detector('mset')}`,
  'named.mjs': `export const detector = ${detector('named')}`,
  'number.mjs': 'export default 7',
  'partial.mjs': `export default { ...${detector('partial')}, score: undefined }`,
  'throws.mjs': 'throw new Error("No licence")',
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(base, name)), { recursive: true });
  writeFileSync(join(base, name), text);
}

it('loads plugins from files, folders and packages, after the built-in detectors', async () => {
  const plugins = ['./one.mjs', 'with space #1/list.mjs', 'folder', '@acme/pumps', join(base, 'one.mjs')];
  const registry = await loadDetectors(plugins, base);
  const added = registry.all().slice(builtInDetectors.length);
  expect(added.map(({ manifest }) => manifest.id)).toEqual(['one', 'two', 'three', 'compiled', 'pumps']);
  expect(registry.get('pumps')).toBe(added[4]);
});

it('lists the ids when asked for one that it lacks', async () => {
  const registry = await loadDetectors([]);
  expect(() => registry.get('constructor')).toThrow(/no detector "constructor". Choose one of: .*mset, /);
});

it.each([
  [
    'future.mjs',
    /"future.mjs" is refused because of detector "future": it needs SDK \^2.0.0, and this is SDK 0/,
  ],
  ['twin.mjs', /"twin.mjs" .* id "one", which plugin "one.mjs" already has/],
  ['usurper.mjs', /id "mset", which a built-in detector already has/],
  ['named.mjs', /exports no detector/],
  ['number.mjs', /its default export: it has no manifest/],
  ['partial.mjs', /score must be a function/],
  ['throws.mjs', /failed as it was loaded .*No licence/],
  ['unbuilt', /lacks its entry file.*Build the plugin first/],
  ['garbled', /package.json cannot be read/],
  ['./nowhere', /"\.\/nowhere" was not found/],
  ['fs', /"fs" was not found/],
  ['', /empty name/],
])('refuses "%s" and says why', async (plugin, message) => {
  await expect(loadDetectors(['one.mjs', plugin], base)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
