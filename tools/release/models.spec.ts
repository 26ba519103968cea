import { loadDetectors } from '@prodrome/detectors';
import * as engine from '@prodrome/engine';
import type { Detector } from '@prodrome/sdk';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, createProject, pack } from '../package/outside-project.ts';
import { CHECKOUT, releases } from './fixtures.ts';
import { Installation } from './installation.ts';
import { losses } from './losses.ts';
import { type Engine, scoreBreaks } from './models/scores.ts';
import { type StoredRows, pumpRows } from './pump.ts';

const PLUGIN = 'lasting-offset';

function toCsv({ tags, times, values }: StoredRows): string {
  const lines = times.map((time, row) => [
    new Date(time).toISOString(),
    ...values.slice(row * tags.length, (row + 1) * tags.length),
  ]);
  return [['time', ...tags], ...lines].join('\n');
}

describe.each(releases())('release %s', (_, fixtures) => {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-release-'));
  const prodrome = new Installation(CHECKOUT, folder);
  const names = readdirSync(fixtures.path('models')).flatMap(
    (file) => /^(.*)\.model\.br$/.exec(file)?.[1] ?? [],
  );
  const pluginSource = fixtures.read('plugin/index.ts.br').toString();
  const pluginCode = fixtures.read('plugin/index.js.br').toString();
  let detectorOf: (id: string) => Detector;

  beforeAll(async () => {
    createProject(join(folder, 'plugin'), pluginSource, { '@prodrome/sdk': fixtures.path('plugin/sdk.tgz') });
    // Jest would look for the SDK's source, which is not packed.
    const manifest = join(folder, 'plugin/node_modules/@prodrome/sdk/package.json');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('prodrome-source', 'unused'));
    writeFileSync(join(folder, 'plugin/index.js'), pluginCode);
    writeFileSync(join(folder, 'plugin.model'), fixtures.read(`models/${PLUGIN}.model.br`));
    writeFileSync(join(folder, 'healthy.csv'), toCsv(pumpRows('P', 0, 400)));
    writeFileSync(join(folder, 'new.csv'), toCsv(fixtures.readJson<any>('rows.json.br').before));
    detectorOf = (await loadDetectors(['./plugin/index.js'], folder)).get;
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function scoresFrom(...args: string[]): (number | null)[] {
    prodrome.run(...args, '--plugin', './plugin/index.js', '--data', 'new.csv', '--out', 'scores.csv');
    const [header, ...lines] = readFileSync(join(folder, 'scores.csv'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    return lines.map((cells) => cells[header.indexOf('score')]).map((cell) => (cell ? Number(cell) : null));
  }

  it.each(names)('has its %s model and state scored alike', (name) => {
    expect(scoreBreaks(fixtures, name, engine, detectorOf)).toEqual([]);
  });

  it('has its plugin’s model scored alike by the command', () => {
    const { before } = fixtures.readJson<any>(`models/${PLUGIN}.scores.json.br`);
    expect(losses(before.score, scoresFrom('score', '--model', 'plugin.model'))).toEqual([]);
  });

  it('has its plugin trained by the command', () => {
    const scores = scoresFrom('detect', '--detector', PLUGIN, '--train', 'healthy.csv');
    expect(scores.slice(0, 20)).toEqual(Array(20).fill(expect.any(Number)));
  });

  it('has a plugin that compiles on today’s SDK', () => {
    createProject(join(folder, 'rebuilt'), pluginSource, {
      '@prodrome/sdk': pack(join(CHECKOUT, 'libs/sdk'), folder),
    });
    expect(compile(join(folder, 'rebuilt'))).toBe('');
  });

  describe('fails its guard on', () => {
    it('a detector that scores a thousandth higher', () => {
      const detector = detectorOf('pca');
      const score: Detector['score'] = (...args) => {
        const scores = detector.score(...args);
        return { ...scores, statistic: scores.statistic.map((value) => value * 1.001) };
      };
      expect(scoreBreaks(fixtures, 'pca', engine, () => ({ ...detector, score }))).toContainEqual(
        expect.stringMatching(/^from a fresh state\.score/),
      );
    });

    it('an engine that forgets a stored state', () => {
      const breaks = scoreBreaks(
        fixtures,
        'auto',
        { ...engine, decodeData: () => undefined } as Engine,
        detectorOf,
      );
      expect(new Set(breaks.map((text) => text.split('.')[0]))).toEqual(new Set(['from the stored state']));
    });

    it('a plugin whose SDK is no longer taken', async () => {
      writeFileSync(join(folder, 'plugin/refused.js'), pluginCode.replace(/sdk: '.*?'/, "sdk: '^0.0.1'"));
      await expect(loadDetectors(['./plugin/refused.js'], folder)).rejects.toThrow('^0.0.1');
    });
  });
});
