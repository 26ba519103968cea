import { z } from 'zod';
import {
  changeMemory,
  checkDetector,
  defineDetector,
  detectorChecks,
  InputError,
  type Detector,
  type Rows,
} from '../index.ts';

const column = (values: Float64Array, width: number, tag: number) =>
  values.filter((_, cell) => cell % width === tag);
const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;

function distanceFromMeans(memory: Float64Array, rows: Rows) {
  const width = rows.tags.length;
  const means = rows.tags.map((_, tag) => mean(column(memory, width, tag)));
  const expected = rows.values.map((_, cell) => means[cell % width]);
  const statistic = rows.times.map((_, row) =>
    Math.hypot(...means.map((m, tag) => rows.values[row * width + tag] - m)),
  );
  return { statistic, expected, state: undefined };
}

const sound: Detector<any, any, any> = defineDetector<any, any, any>({
  manifest: {
    id: 'sound',
    name: 'Sound',
    description: 'Distance from the mean.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: z.object({}),
    capabilities: {},
  },
  minRows: () => 5,
  fit: ({ count, values, times }) => ({ count, values: values.slice(), times: times.slice() }),
  score: (fitted, rows) => distanceFromMeans(fitted.values, rows),
  heldOut(fitted, rows, [{ barred }]) {
    const row = (cell: number) => Math.floor(cell / rows.tags.length);
    return distanceFromMeans(
      rows.values.filter((_, cell) => row(cell) < barred.start || row(cell) >= barred.end),
      rows,
    );
  },
  memory: { view: (fitted) => fitted, apply: changeMemory },
});

type Flaw = Partial<Detector<any, any, any>>;

const withStatistic = (change: (value: number, row: number, rows: Rows, fitted: any) => number): Flaw => ({
  score(fitted, rows) {
    const scores = sound.score(fitted, rows);
    return { ...scores, statistic: scores.statistic.map((value, row) => change(value, row, rows, fitted)) };
  },
});

const withFitted = (extra: (rows: Rows) => object): Flaw => ({
  fit: (rows, params, context) => ({ ...sound.fit(rows, params, context), ...extra(rows) }),
});

const dividingBy = (divisor: (rows: Rows) => number): Flaw => ({
  ...withFitted((rows) => ({ divisor: divisor(rows) })),
  ...withStatistic((value, _row, _rows, fitted) => value / fitted.divisor),
});

const firstStep = ({ values, tags }: Rows) => Math.abs(values[tags.length] - values[0]);
const spread = (rows: Rows, tag: number) => {
  const values = column(rows.values, rows.tags.length, tag);
  return Math.max(...values) - Math.min(...values);
};

let lastFitted: unknown;

const flaws: [check: string, flaw: string, Flaw, RegExp][] = [
  [
    'manifest',
    'an SDK range that does not fit',
    { manifest: { ...sound.manifest, sdk: '^9.0.0' } },
    /needs SDK \^9/,
  ],
  ['same-seed', 'unseeded randomness', dividingBy(() => 1 + Math.random()), /statistic\[0\]/],
  [
    'any-chunking',
    'a count that restarts with each chunk',
    withStatistic((value, row) => value + row / 1000),
    /In chunks of 1 rows/,
  ],
  [
    'save-and-restore',
    'code in the fitted data',
    withFitted(() => ({ predict: () => 0 })),
    /fitted.predict is a Function/,
  ],
  [
    'save-and-restore',
    'a Map as state',
    { score: (fitted, rows) => ({ ...sound.score(fitted, rows), state: new Map() }) },
    /state is a Map/,
  ],
  [
    'save-and-restore',
    'the model kept in a variable',
    {
      fit: (...args) => ((lastFitted = sound.fit(...args)), {}),
      score: (_, rows) => sound.score(lastFitted, rows),
    },
    /After restoring/,
  ],
  [
    'no-look-ahead',
    'a peek at the next row',
    withStatistic((value, row, rows) => value + (rows.values[(row + 1) * rows.tags.length] ?? 0)),
    /rows from 1 on changed/,
  ],
  [
    'fresh-segments',
    'a lag across a gap',
    withStatistic((value, row, rows) => value + (rows.values[(row - 1) * rows.tags.length] ?? 0)),
    /After another segment/,
  ],
  [
    'inputs-unchanged',
    'training rows sorted in place',
    withFitted((rows) => ({ sorted: rows.values.sort() })),
    /After fit, rows.values/,
  ],
  [
    'inputs-unchanged',
    'scored rows overwritten',
    withStatistic((value, row, rows) => (rows.values[row] = value)),
    /After score, rows.values/,
  ],
  [
    'inputs-unchanged',
    'learning while scoring',
    withStatistic((value, row, _, fitted) => (fitted.values[row] = value)),
    /After score, fitted.values/,
  ],
  ['duplicate-rows', 'a division by the step between rows', dividingBy(firstStep), /Infinity/],
  ['constant-tags', 'a division by a tag’s range', dividingBy((rows) => spread(rows, 1)), /Infinity/],
  [
    'one-tag',
    'a division by the number of other tags',
    dividingBy((rows) => rows.tags.length - 1),
    /Infinity/,
  ],
  [
    'more-tags-than-rows',
    'negative degrees of freedom',
    dividingBy((rows) => Math.sqrt(1 + rows.count - rows.tags.length)),
    /NaN/,
  ],
  ['too-few-rows', 'no refusal', { minRows: () => 8 }, /fit took 7 rows/],
  ['too-few-rows', 'a minRows that is too low', { minRows: () => 3 }, /needs at least 5/],
  [
    'too-few-rows',
    'a refusal without the number',
    {
      fit(rows, params, context) {
        if (rows.count < 5) throw new InputError('Too few rows.');
        return sound.fit(rows, params, context);
      },
    },
    /names 5 rows/,
  ],
  [
    'obvious-fault',
    'a statistic where higher is better',
    withStatistic((value) => -value),
    /rows score about/,
  ],
  [
    'obvious-fault',
    'contributions with no sign',
    { score: (fitted, rows) => ({ ...sound.score(fitted, rows), contributions: rows.values.map(Math.abs) }) },
    /low, its contribution/,
  ],
  [
    'held-out-blocks',
    'barred rows used',
    { heldOut: (fitted, rows) => sound.score(fitted, rows) },
    /Leave out the barred rows/,
  ],
  [
    'memory-updates',
    'rows never dropped',
    {
      memory: {
        view: (fitted) => fitted,
        apply: (fitted, { add }) => changeMemory(fitted, { add, drop: [] }),
      },
    },
    /After apply, view.count/,
  ],
  [
    'memory-updates',
    'a barred row proposed',
    { memory: { ...sound.memory!, propose: () => [{ row: 4, reason: 'New.' }] } },
    /row 4, which is barred/,
  ],
];

describe('the conformance checks', () => {
  it('pass a sound detector', () => {
    expect(() => checkDetector(sound)).not.toThrow();
  });

  it.each(flaws)('%s fails on %s', (name, _, flaw, message) => {
    const check = detectorChecks({ ...sound, ...flaw }).find((check) => check.name === name);
    expect(check!.run).toThrow(message);
  });

  it('are each shown to fail', () => {
    expect(new Set(flaws.map(([name]) => name))).toEqual(
      new Set(detectorChecks(sound).map(({ name }) => name)),
    );
  });

  it('are reported together, by name', () => {
    const broken = {
      ...sound,
      ...dividingBy((rows) => rows.tags.length - 1),
      minRows: () => 8,
      memory: undefined,
    };
    expect(() => checkDetector(broken)).toThrow(/checks:\none-tag: .*\ntoo-few-rows: [^\n]*$/);
  });

  it('name an output of the wrong length', () => {
    const broken = {
      ...sound,
      score: (fitted: any, rows: Rows) => ({ ...sound.score(fitted, rows), expected: new Float64Array(1) }),
    };
    expect(() => checkDetector(broken)).toThrow(/expected has 1 values where it should have 450/);
  });
});
