import { parquetWriteBuffer } from 'hyparquet-writer';
import { gzipSync } from 'node:zlib';
import { read, save, valuesOf } from '../../test/files.ts';
import { workbook, zip } from '../../test/workbook.ts';
import { readSamples, type ReadRequest } from '../index.ts';

const at = (row: number, seconds = 0): string =>
  new Date(Date.UTC(2015, 0, 10, 10, row, seconds)).toISOString().replace('Z', '000');
const csv = (header: string, values: number[], from = 0, seconds = 0): string =>
  [`Timestamp,${header}`, ...values.map((value, row) => `${at(from + row, seconds)},${value}`), ''].join(
    '\n',
  );
const values = async (files: Record<string, string | Buffer>, request?: ReadRequest) =>
  valuesOf((await read(zip(files), request)).samples);

const LOOKOUT = {
  'Pump/Motor/2015-01.csv': csv('Temp', [1, 2]),
  'Pump/Motor/2015-02.csv': csv('Temp', [3], 2),
  'Pump/Volute/2015-01.csv': csv('Temp', [4, 5, 6]),
  'Pump/Sensor0/Sensor0.csv': csv('Sensor0', [7, 8, 9]),
  'labels.csv': `${at(0)},${at(1)}\n`,
  'schema.json': '{"Components": []}',
  '__MACOSX/Pump/._Motor': 'x',
};

test("Lookout for Equipment's folders name the components", async () => {
  const { samples, summary, notices } = await read(zip(LOOKOUT));
  expect(valuesOf(samples)).toEqual({
    'Motor.Temp': [1, 2, 3],
    'Volute.Temp': [4, 5, 6],
    Sensor0: [7, 8, 9],
  });
  expect(summary).toMatchObject({ rows: 3, format: { layout: 'wide', members: { length: 4 } } });
  expect(notices).toContain('Left out, as holding no readings with times: "labels.csv", "schema.json"');
});

test('one machine or one file can be chosen', async () => {
  expect(await values(LOOKOUT, { machine: 'motor' })).toEqual({ Temp: [1, 2, 3] });
  expect(await values(LOOKOUT, { member: 'Motor/2015-02.csv' })).toEqual({ Temp: [3] });
  await expect(values(LOOKOUT, { machine: 'Fan' })).rejects.toThrow('The machines are "Motor"');
  await expect(values(LOOKOUT, { member: 'x.csv' })).rejects.toThrow('The archive holds');
});

test.each([
  ['march.csv', 'april.csv'],
  ['old.csv', 'new.csv'],
  ['2024/01/data.csv', '2024/02/data.csv'],
  ['train/pump.csv', 'test/pump.csv'],
  ['year=2023/part-0.csv', 'year=2024/part-0.csv'],
  ['Pump 1 2024-01.csv', 'Pump 1 2024-02.csv'],
])('%s and %s are periods of one tag', async (one, other) => {
  expect(await values({ [one]: csv('T', [1, 2]), [other]: csv('T', [2, 3], 1) })).toEqual({ T: [1, 2, 3] });
});

test.each([
  ['at the same times', 'North', 'South', 0, 0],
  ['a second apart', 'North', 'South', 0, 1],
  ['in different weeks', 'Pump 1', 'Pump 2', 20_000, 0],
])('files of two machines, %s, keep their own tags', async (_, one, other, from, seconds) => {
  expect(
    await values({
      [`${one}_2024-01.csv`]: csv('T', [1, 2]),
      [`${other}_2024-01.csv`]: csv('T', [3, 4], from, seconds),
    }),
  ).toEqual({
    [`${one}.T`]: [1, 2],
    [`${other}.T`]: [3, 4],
  });
});

test('a file for each tag and month, one of them dead', async () => {
  const files = {
    'TI_2001_2024-01.csv': csv('Value', [1]),
    'TI_2001_2024-02.csv': csv('Value', [2], 1),
    'TI_2002.csv': csv('Value', [NaN]),
    'notes.txt': 'Exported by the night shift.',
  };
  expect(await values(files)).toEqual({ TI_2001: [1, 2], TI_2002: [NaN] });
});

test('files of any format, spelling and unit make one tag', async () => {
  const parquet = parquetWriteBuffer({
    columnData: [
      { name: 'ts', data: [new Date(`${at(3)}Z`)] },
      { name: 'OIL P', data: [4] },
    ],
  });
  const { samples, notices } = await read(
    zip({
      'a.csv': `Time,Oil p\n,bar\n${at(0)},1\n`,
      'b.csv.gz': gzipSync(`Time;Oil P\n;kPa\n${at(1)};200\n`),
      'c.xlsx': workbook({
        Cover: [['Hello']],
        Data: [
          ['Time', 'Oil p'],
          [at(2), 3],
        ],
      }),
      'd.parquet': Buffer.from(parquet),
    }),
  );
  expect(valuesOf(samples)).toEqual({ 'Oil p': [1, 2, 3, 4] });
  expect(notices).toMatch(/"Oil P" as "Oil p".*from kPa to bar/s);
});

test.each<[string, Record<string, string | Buffer>, RegExp]>([
  [
    'a fault in one file',
    { 'a.csv': csv('T', [1]), 'b.csv': 'Time,T\n01/02/2024 00:00,1\n' },
    /in "b.csv", line 2: .*--date-order/,
  ],
  [
    'files that overwrite each other',
    { '2024-01.csv': csv('T', [1, 2, 3, 4]), '2024-02.csv': csv('T', [5, 6, 7, 8]) },
    /4 of 8 rows.*--member/,
  ],
  [
    'an archive in an archive',
    { 'a.csv': csv('T', [1]), 'b.zip': zip({ 'b.csv': csv('T', [1]) }) },
    /within an archive/,
  ],
  ['no readings', { a: 'x', b: 'y' }, /none of the archive's files/],
  ['a Parquet file cut short', { 'a.parquet': 'PAR1 and no more' }, /Parquet file is damaged/],
])('%s is refused', (_, files, message) => expect(values(files)).rejects.toThrow(message));

test('streams as one file, with progress that only rises', async () => {
  const progress: number[] = [];
  const events = await Array.fromAsync(
    readSamples(save(zip(LOOKOUT)), { onProgress: (done) => progress.push(done) }),
  );
  expect(events).toMatchObject([{ count: 9 }, { type: 'summary' }]);
  expect([progress.at(-1), progress]).toEqual([1, progress.toSorted((a, b) => a - b)]);
});
