import fc from 'fast-check';
import { daysUntilFull, lastDayGrowth, usualGrowth } from './growth.ts';

const GB = 1e9;
const readingsOf = (days: number, sizeAt: (day: number) => number) =>
  Array.from({ length: days * 24 + 1 }, (_, hour) => ({
    time: new Date(hour * 3_600_000),
    bytes: sizeAt(hour / 24),
  }));

test('growth is unknown until one import could be outvoted', () => {
  expect([0, 1, 3, 4].map((days) => usualGrowth(readingsOf(days, (day) => day * GB)))).toEqual([
    null,
    null,
    null,
    GB,
  ]);
  expect([usualGrowth([]), lastDayGrowth([]), lastDayGrowth(readingsOf(0.5, () => GB))]).toEqual([
    null,
    null,
    null,
  ]);
});

test('one import or deletion, whenever it was, leaves the usual growth as it is', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 4, max: 60 }),
      fc.nat(100),
      fc.integer({ min: -500, max: 500 }),
      (days, percent, step) => {
        const readings = readingsOf(
          days,
          (day) => (600 + day + (day > (days * percent) / 100 ? step : 0)) * GB,
        );
        expect(usualGrowth(readings)).toBe(GB);
      },
    ),
    { seed: 1 },
  );
});

test('what weekly compression gives back is counted', () => {
  expect(usualGrowth(readingsOf(30, (day) => (10 * day - 63 * Math.floor(day / 7)) * GB))).toBe(GB);
});

test('a server that is off at night has a growth too', () => {
  const byDay = readingsOf(10, (day) => day * GB).filter(({ time }) => time.getUTCHours() < 8);
  expect(usualGrowth(byDay)).toBe(GB);
});

test('a new pace shows in the last day at once, and becomes the usual one', () => {
  const after = (days: number) => readingsOf(60 + days, (day) => (day + 4 * Math.max(0, day - 60)) * GB);
  expect([usualGrowth(after(1)), lastDayGrowth(after(1)), usualGrowth(after(22))]).toEqual([
    GB,
    5 * GB,
    5 * GB,
  ]);
});

test.each([
  [100, 3, 33],
  [0, 3, 0],
  [100, 0, null],
  [100, -3, null],
  [100, null, null],
  [null, 3, null],
])('%s bytes free at %s a day last %s days', (free, growth, days) =>
  expect(daysUntilFull(free, growth)).toBe(days),
);
