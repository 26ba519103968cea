import fc from 'fast-check';
import {
  INTERPOLATIONS,
  alignSamples,
  suggestIntervalMs,
  suggestStaleAfterMs,
  type Series,
} from './index.ts';

const series = (tag: string, samples: [number, number][], staleAfterMs?: number): Series => ({
  tag,
  times: Float64Array.from(samples, ([time]) => time),
  values: Float64Array.from(samples, ([, value]) => value),
  staleAfterMs,
});
const every = (step: number, count: number): [number, number][] =>
  Array.from({ length: count }, (_, at) => [at * step, at]);
const ALL = { from: -Infinity, to: Infinity };

test('a gap gives no rows, a stale or bad sample no value', () => {
  const rows = alignSamples({
    series: [
      series('a', [
        [0, 1],
        [9, 2],
        [21, NaN],
        [40, 4],
        [500, 5],
      ]),
      series('b', [[0, 7]], 30),
    ],
    intervalMs: 10,
    ...ALL,
  });
  expect([...rows.times]).toEqual([0, 10, 30, 40, 500]);
  expect([...rows.values]).toEqual([1, 7, 2, 7, NaN, 7, 4, NaN, 5, NaN]);
});

test('a slow analyser does not empty the table', () => {
  const slow = series('slow', every(900_000, 4));
  const all = [series('a', every(60_000, 60)), series('b', every(60_010, 59)), slow];
  const intervalMs = suggestIntervalMs(all);
  const rows = alignSamples({
    series: all.map((one) => ({ ...one, staleAfterMs: suggestStaleAfterMs(one.times, intervalMs) })),
    intervalMs,
    ...ALL,
  });
  expect([intervalMs, rows.count, rows.values.some(Number.isNaN)]).toEqual([60_000, 60, false]);
});

test('rows match a plain search of the past, and do not depend on the chunk', () => {
  const samples = fc
    .uniqueArray(fc.integer({ min: -200, max: 200 }))
    .map((times) => times.sort((a, b) => a - b).map((time): [number, number] => [time, time]));
  fc.assert(
    fc.property(
      fc.array(samples, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: -200, max: 200 }),
      (lists, intervalMs, cut) => {
        const request = { series: lists.map((list, at) => series(`t${at}`, list, 40)), intervalMs };
        const rows = alignSamples({ ...request, ...ALL });
        const grid = Array.from({ length: 461 }, (_, at) => at - 230).filter(
          (time) =>
            time % intervalMs === 0 && lists.flat().some(([at]) => at > time - intervalMs && at <= time),
        );
        expect([...rows.times]).toEqual(grid);
        expect([...rows.values]).toEqual(
          grid.flatMap((time) =>
            lists.map((list) => list.findLast(([at]) => at <= time && at >= time - 40)?.[1] ?? NaN),
          ),
        );
        const halves = [
          alignSamples({ ...request, ...ALL, to: cut }),
          alignSamples({ ...request, ...ALL, from: cut + 1 }),
        ];
        expect(halves.flatMap(({ values }) => [...values])).toEqual([...rows.values]);
      },
    ),
    { seed: 1 },
  );
});

test('refuses unsorted samples and a broken interval', () => {
  expect(() =>
    alignSamples({
      series: [
        series('a', [
          [2, 0],
          [1, 0],
        ]),
      ],
      intervalMs: 1,
      ...ALL,
    }),
  ).toThrow('time order');
  expect(() => alignSamples({ series: [], intervalMs: 0, ...ALL })).toThrow('interval');
});

test('compressed tags give rows while they are silent, from the past alone and in any chunks', () => {
  const samples = fc
    .uniqueArray(fc.integer({ min: -200, max: 200 }), { maxLength: 8 })
    .map((times) =>
      times.sort((a, b) => a - b).map((time): [number, number] => [time, time % 5 ? time : NaN]),
    );
  const tag = fc.record({ list: samples, interpolation: fc.constantFrom(undefined, ...INTERPOLATIONS) });
  fc.assert(
    fc.property(
      fc.array(tag, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: -200, max: 200 }),
      (tags, intervalMs, cut) => {
        const upTo = (end: number) => ({
          intervalMs,
          series: tags.map(({ list, interpolation }, at) => ({
            ...series(
              `t${at}`,
              list.filter(([time]) => time <= end),
              70,
            ),
            interpolation,
          })),
        });
        const valueAt = (list: [number, number][], time: number) =>
          list.findLast(([at]) => at <= time && at >= time - 70)?.[1] ?? NaN;
        const grid = Array.from({ length: 531 }, (_, at) => at - 230).filter(
          (time) =>
            time % intervalMs === 0 &&
            (tags.some(({ list }) => list.some(([at]) => at > time - intervalMs && at <= time)) ||
              2 * tags.filter((one) => one.interpolation && !isNaN(valueAt(one.list, time))).length >=
                tags.length),
        );
        const halves = [
          alignSamples({ ...upTo(cut), ...ALL, to: cut }),
          alignSamples({ ...upTo(Infinity), ...ALL, from: cut + 1 }),
        ];
        expect(halves.flatMap(({ times }) => [...times])).toEqual(grid);
        expect(halves.flatMap(({ values }) => [...values])).toEqual(
          grid.flatMap((time) => tags.map(({ list }) => valueAt(list, time))),
        );
      },
    ),
    { seed: 1 },
  );
});
