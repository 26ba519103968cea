import { join } from 'node:path';
import { inspectFile, readSeries, type ReadRequest } from './index.ts';

const input = (name: string): string => join(import.meta.dirname, '../test/inputs', name);
const EIGHT = '2024-03-14T08:00:00.000Z';
const good = (count: number, ...tags: string[]) => tags.map((tag) => `${tag} ${count}/0`);

test.each<[file: string, rows: number, first: string, tags: string[], request?: ReadRequest]>([
  ['machines-merged/long-asset.csv', 16, EIGHT, good(8, 'P1.Temp', 'P1.Press', 'P2.Temp', 'P2.Press')],
  [
    'machines-merged/wide-pump.csv',
    16,
    EIGHT,
    good(8, 'P-101.temp', 'P-101.press', 'P-102.temp', 'P-102.press'),
  ],
  ['numeric-machine-id/machines.csv', 8, EIGHT, good(8, '1.volt', '1.rotate', '2.volt', '2.rotate')],
  ['unit-changes-in-file/long.csv', 8, EIGHT, good(8, 'PT1', 'TT1')],
  ['zone-abbreviation-ignored/cet.csv', 2, '2024-03-14T07:00:00.000Z', good(2, 'A')],
  ['zone-abbreviation-ignored/pst-column.csv', 3, '2024-03-14T16:00:00.000Z', good(3, 'A')],
  [
    'zone-abbreviation-ignored/cst.csv',
    2,
    '2024-03-14T00:00:00.000Z',
    good(2, 'A'),
    { timezone: 'Asia/Shanghai' },
  ],
  ['second-date-column/time-of-max.dat', 8, EIGHT, good(8, 'Batt_Avg', 'Wind_Max', 'Press_Avg', 'Rain_Tot')],
  ['quality-column-missed/confidence-long.csv', 8, EIGHT, ['TI1.PV 7/1', 'PI1.PV 7/1']],
  ['quality-column-missed/confidence-wide.csv', 8, EIGHT, ['TI1.PV - Value 7/1', 'PI1.PV - Value 8/0']],
  ['alarm-status-dropped/long.csv', 8, EIGHT, good(8, 'TI1', 'PI1')],
  ['date-parts-and-clock/parts.csv', 8, EIGHT, good(8, 'Flow')],
  ['date-parts-and-clock/day-of-year.csv', 8, EIGHT, good(8, 'Flow')],
  ['future-epoch/since-1904.csv', 8, EIGHT, good(8, 'Flow'), { epoch: '1904' }],
  ['logix-trend/trend.csv', 8, EIGHT, good(8, 'Pump.Amps', 'Pump.Flow')],
  ['cover-sheet/book.xlsx', 8, EIGHT, good(8, 'A')],
])('%s has %i rows from %s', async (file, rows, first, tags, request = {}) => {
  const summary = await inspectFile(input(file), request);
  expect([summary.rows, summary.first]).toEqual([rows, first]);
  expect(summary.tags.map((tag) => `${tag.name} ${tag.good}/${tag.bad}`)).toEqual(tags);
});

test.each([
  ['date-parts-and-clock/parts.csv', 600_000],
  ['date-parts-and-clock/day-of-year.csv', 600_000],
  ['second-date-column/time-of-max.dat', 600_000],
  ['logix-trend/trend.csv', 250],
])('each tag of %s is %i ms apart', async (file, step) => {
  for (const { times } of (await readSeries(input(file))).series)
    expect([...times]).toEqual(Array.from({ length: 8 }, (_, row) => Date.parse(EIGHT) + row * step));
});

test.each([
  ['zone-abbreviation-ignored/cst.csv', /"CST".*--timezone/],
  ['future-epoch/since-1904.csv', /decades ahead.*--epoch/],
])('%s asks', (file, message) => expect(inspectFile(input(file))).rejects.toThrow(message));

test('kPa among bar is converted', async () => {
  const { series, summary } = await readSeries(input('unit-changes-in-file/long.csv'));
  expect([...series[0].values]).toEqual([4.2, 4.23, 4.06, 4.09, 3.92, 3.95, 3.78, 3.81]);
  expect(summary.notices.join()).toContain('"PT1" from kPa to bar');
});

test('over-range codes of any length are flagged', async () => {
  const { tags } = await inspectFile(input('over-range-code/over.csv'));
  expect(tags.map(({ suspectValues }) => suspectValues[0].value)).toEqual([
    -999_999_999, 999_999_999, 99_999_999, -99_999,
  ]);
});

// Written by Apache Arrow.
test.each([
  ['wall-time-zstd', 7],
  ['date-and-clock-brotli', 7],
  ['utc-snappy', 8],
  ['int96-gzip', 8],
])('Parquet, %s, starts at %i:00Z for a site in Berlin', async (name, hour) => {
  const { series } = await readSeries(input(`parquet/${name}.parquet`), { timezone: 'Europe/Berlin' });
  expect(series.map(({ tag, times, values }) => [tag, [...times], [...values]])).toEqual([
    ['Flow', [0, 10, 30].map((minute) => Date.UTC(2024, 2, 14, hour, minute)), [61.3, 62, 62.4]],
  ]);
});
