import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workFolder } from './command.ts';

const folder = workFolder();
const input = (name: string): string => join(import.meta.dirname, 'inputs', name);
const edited = (name: string, from: string, edit: (text: string) => string): string => {
  folder.write(name, edit(readFileSync(input(from), 'utf8')));
  return name;
};
let runs = 0;

/** Gives what was printed, and for each data file the row of its first alarm, or -1. */
async function scored(...args: string[]) {
  const out = `scores-${runs++}.csv`;
  const text = (await folder.run(...args, '--out', out)).replace(/\s+/g, ' ');
  const files = [...Map.groupBy(folder.scores(out), ({ file }) => file).values()];
  return { text, files, firstAlarms: files.map((rows) => rows.findIndex(({ alarm }) => alarm === '1')) };
}
const soonAfter250 = expect.closeTo(254, -1);

test('a name in another case, or with a unit in it, is the same tag', async () => {
  const bracketed = edited('bracketed.csv', 'tag-name-case/data.csv', (text) =>
    text.replace('Bearing Temp', 'BearingTemp [°C]'),
  );
  const { text, firstAlarms } = await scored(
    'detect',
    '--train',
    input('tag-name-case/train.csv'),
    '--data',
    input('tag-name-case/data.csv'),
    bracketed,
  );
  expect(firstAlarms).toEqual([soonAfter250, soonAfter250]);
  expect(text).toContain('"Bearing Temp" as "Bearing temp"');
});

describe('units that differ between files', () => {
  const [train, train2, data, healthy] = ['train', 'train2', 'data', 'healthy-psi'].map((name) =>
    input(`unit-differs-between-files/${name}.csv`),
  );

  test('are converted, in training and in scoring', async () => {
    const { text, firstAlarms } = await scored('detect', '--train', train, train2, '--data', data, healthy);
    expect(firstAlarms).toEqual([soonAfter250, -1]);
    expect(text.match(/"Pressure" from psi to bar/g)).toHaveLength(2);
  });

  test('are kept in a saved model, and refused where the conversion is uncertain', async () => {
    await folder.run('train', '--train', train, train2, '--out', 'pump.model');
    expect((await scored('score', '--model', 'pump.model', '--data', healthy, data)).firstAlarms).toEqual([
      -1,
      soonAfter250,
    ]);
    const gauge = edited('gauge.csv', 'unit-differs-between-files/data.csv', (text) =>
      text.replace(',bar,', ',barg,'),
    );
    const args = ['score', '--model', 'pump.model', '--data', gauge];
    expect(await folder.refusal(...args)).toMatch(/"Pressure" is in barg here and in bar.*--unit/s);
    expect((await scored(...args, '--unit', 'Pressure=bar')).firstAlarms).toEqual([soonAfter250]);
  });
});

test('a wide file that holds only changes is scored line for line, on held values', async () => {
  const {
    text,
    files: [rows],
    firstAlarms: [first],
  } = await scored(
    'detect',
    '--train',
    input('deadband-wide/train.csv'),
    '--data',
    input('deadband-wide/data.csv'),
  );
  expect(rows).toHaveLength(368);
  expect(rows[first].time).toMatch(/T04:1[0-4]/);
  expect(text).toContain('as when only changes are stored');
});

test('two files that each call their one tag "value" match', async () => {
  const [train, data] = ['train', 'data'].map((name) =>
    edited(`${name}-one.csv`, `tag-name-case/${name}.csv`, (text) =>
      text.replace(/^([^,]*)(?:,[^,]*){4},([^,]*),.*/gm, '$1,$2').replace(/.*/, 'time,value'),
    ),
  );
  const {
    text,
    files: [rows],
  } = await scored('detect', '--train', train, '--data', data);
  expect(rows.filter(({ score }) => score !== '')).toHaveLength(400);
  expect(text).toContain('"data-one" as "train-one"');
});

const detect = (kind: string, train = 'train', data = 'data', ...flags: string[]) =>
  scored(
    'detect',
    '--train',
    input(`${kind}/${train}.csv`),
    '--data',
    input(`${kind}/${data}.csv`),
    ...flags,
  );

test('an hour meter in whole hours is left out', async () => {
  const { text, firstAlarms } = await detect('hour-meter');
  expect(firstAlarms).toEqual([-1]);
  expect(text).toContain('"Run hours" is left out');
});

test('an angle may cross north, and an offset there is still seen', async () => {
  expect((await detect('angle-wrap')).firstAlarms).toEqual([-1]);
  expect((await detect('angle-wrap', 'north-train', 'north-offset')).firstAlarms).toEqual([soonAfter250]);
});

test('samples faster than the training means are averaged, and each keeps its line', async () => {
  const { text, files, firstAlarms } = await detect('averaged-training');
  expect([firstAlarms, files[0].length]).toEqual([[-1], 400]);
  expect(text).toContain('so they were averaged');
  expect((await detect('averaged-training', 'train', 'data', '--interval', '10min')).firstAlarms).toEqual([
    -1,
  ]);
});
