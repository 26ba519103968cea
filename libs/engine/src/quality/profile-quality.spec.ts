import { createRandom } from '@prodrome/numerics';
import { profileQuality, type QualityReport } from './index.ts';

const MINUTE = 60_000;
const TAGS = ['load', 'flow', 'celsius', 'fahrenheit', 'hours', 'setpoint'];

function report(
  spoil: (row: number, values: Record<string, number>) => unknown,
  settings = {},
): QualityReport {
  const random = createRandom(1);
  const kept = Array.from({ length: 1000 }, (_, row) => {
    const load = 200 + 50 * Math.sin(row / 80) + 0.5 * random.normal();
    const celsius = 60 + random.normal();
    const values: Record<string, number> = {
      load,
      flow: 3 * load + 2 * random.normal(),
      celsius,
      fahrenheit: celsius * 1.8 + 32,
      hours: row / 60,
      setpoint: 5,
    };
    return spoil(row, values) === 'absent'
      ? []
      : [{ time: row * MINUTE, values: TAGS.map((tag) => values[tag]) }];
  }).flat();
  const rows = {
    tags: TAGS,
    count: kept.length,
    times: Float64Array.from(kept, ({ time }) => time),
    values: Float64Array.from(kept.flatMap(({ values }) => values)),
    segmentStarts: [0],
  };
  return profileQuality({ rows, intervalMs: MINUTE, ranges: [{ from: 0, to: 999 * MINUTE }], settings });
}

test('clean history drops nothing, and shows counters, constants and true twins only', () => {
  const { usableRows, tags } = report(() => {});
  expect(usableRows).toBe(1000);
  expect(tags.map(({ coverage, stuck, spikes }) => [coverage, stuck.count, spikes.count])).toEqual(
    TAGS.map(() => [1, 0, 0]),
  );
  expect(tags.filter(({ isCounter }) => isCounter).map(({ tag }) => tag)).toEqual(['hours']);
  expect(tags.filter(({ isConstant }) => isConstant).map(({ tag }) => tag)).toEqual(['setpoint']);
  expect(tags.flatMap(({ tag, duplicates }) => duplicates.map((twin) => `${tag}=${twin.tag}`))).toEqual([
    'celsius=fahrenheit',
    'fahrenheit=celsius',
  ]);
});

test('each dropped row is counted once, under its rule', () => {
  const { expectedRows, usableRows, dropped, tags } = report(
    (row, values) => {
      if (row >= 100 && row < 130) Object.assign(values, { load: 0, flow: NaN });
      if (row >= 300 && row < 310) values.flow = NaN;
      if (row === 400) values.flow = -9999;
      if (row === 450) values.flow += 80;
      if (row >= 500 && row < 560) values.celsius = 60.125;
      if (row === 700) values.load = NaN;
      return row >= 980 ? 'absent' : undefined;
    },
    { running: { condition: 'load > 50', settleMs: 5 * MINUTE } },
  );
  expect(dropped.map(({ rule, rows, tags: blamed }) => [rule, rows, ...blamed])).toEqual([
    ['no-samples', 20],
    ['stopped', 30],
    ['settling', 5],
    ['running-unknown', 0],
    ['missing', 11, 'flow', 'load'],
    ['wild', 1, 'flow'],
    ['stuck', 60, 'celsius'],
  ]);
  expect([expectedRows, usableRows]).toEqual([1000, 873]);
  expect(tags[1]).toMatchObject({ coverage: 0.94, gaps: { count: 3, rows: 60 }, spikes: { count: 2 } });
  expect(tags[2].stuck.longest).toEqual([{ from: 500 * MINUTE, to: 559 * MINUTE, rows: 60 }]);
});

test('a counter may be reset, and a step is no spike', () => {
  const { tags } = report((row, values) =>
    Object.assign(values, { hours: row % 400, flow: values.flow + (row > 600 ? 200 : 0) }),
  );
  expect([tags[4].isCounter, tags[1].spikes.count]).toEqual([true, 0]);
});

test('says why training would refuse', () => {
  const { usableRows, notices, tags } = report(() => 'absent');
  expect([usableRows, tags[0].coverage, notices[0]]).toEqual([0, 0, expect.stringContaining('too few rows')]);
});
