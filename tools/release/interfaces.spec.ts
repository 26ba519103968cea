import { type Command, Option } from 'commander';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createProgram } from '../../apps/cli/src/program.ts';
import { CHECKOUT, releases } from './fixtures.ts';
import { type Exports, exportBreaks, exportsOf, librariesOf } from './interfaces/exports.ts';
import { type Flags, flagBreaks, flagsOf } from './interfaces/flags.ts';

describe.each(releases())('release %s', (_, fixtures) => {
  function flagBreaksAfter(change: (score: Command) => unknown): string[] {
    const program = createProgram();
    change(program.commands.find((command) => command.name() === 'score')!);
    return flagBreaks(fixtures.readJson<Flags>('flags.json.br'), flagsOf(program));
  }

  it('keeps its commands and flags, beside new ones', () => {
    expect(flagBreaksAfter((score) => score.option('--brand-new'))).toEqual([]);
  });

  it.each<[string, (score: Command) => unknown]>([
    ['prodrome score is gone', (score) => score.name('rate')],
    [
      'prodrome score --model is gone',
      (score) => (score.options.find(({ long }) => long === '--model')!.long = '--file'),
    ],
    [
      'prodrome score --site is newly required',
      (score) => score.addOption(new Option('--site <name>').makeOptionMandatory()),
    ],
  ])('fails its guard when %s', (message, plantBreak) =>
    expect(flagBreaksAfter(plantBreak)).toContain(message),
  );

  it('keeps the exports of its libraries', () => {
    expect(
      exportBreaks(fixtures.readJson<Exports>('exports.json.br'), exportsOf(librariesOf(CHECKOUT))),
    ).toEqual([]);
  });
});

describe('the guard of exports', () => {
  const RELEASED = `
    export type Level = 'low' | 'high';
    export interface Options { tag: string; limit?: number }
    export function watch(options: Options, level?: Level): { score: number } { return { score: 0 }; }`;
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-release-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function exportsIn(source: string): Exports {
    writeFileSync(join(folder, 'index.ts'), source);
    return exportsOf({ library: join(folder, 'index.ts') });
  }
  let released: Exports;
  beforeAll(() => void (released = exportsIn(RELEASED)));

  it('passes additions', () => {
    const grown = `${RELEASED.replace('tag: string;', 'tag: string; unit?: string;')} export const more = 1;`;
    expect(exportBreaks(released, exportsIn(grown))).toEqual([]);
  });

  it('fails on a dropped function', () => {
    const broken = RELEASED.replace('export function', 'function');
    expect(exportBreaks(released, exportsIn(broken))).toContain('library value watch is gone');
  });

  it('fails on a dropped choice or field, and on what is newly required', () => {
    const broken = RELEASED.replace(" | 'high'", '').replaceAll('score', 'rating').replaceAll('?:', ':');
    expect(exportBreaks(released, exportsIn(broken))).toEqual(
      expect.arrayContaining([
        'library type Level "high" is gone',
        'library value watch result.score is gone',
        'library value watch newly requires argument 1.limit',
        'library value watch newly requires argument 2',
      ]),
    );
  });
});
