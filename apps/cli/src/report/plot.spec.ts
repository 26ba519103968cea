import { clockOf } from '../text/clock.ts';
import { logAxis, timeAxis } from './axes.ts';
import { tracePath } from './plot.ts';

test('one high row among many survives thinning', () => {
  const times = Float64Array.from({ length: 3000 }, (_, row) => row);
  const path = tracePath(
    { times, gapMs: 5 },
    (row) => (row === 1500 ? 9 : 1),
    (time) => Math.floor(time / 1000),
    Number,
  );
  expect(path).toBe('M0 1h0l1 0v8l1 -8');
});

test('a line breaks at a missing value and at a gap in time', () => {
  const times = Float64Array.of(0, 1, 2, 3, 50);
  expect(tracePath({ times, gapMs: 5 }, (row) => (row === 1 ? NaN : 1), Number, Number)).toBe(
    'M0 1h0M2 1h0l1 0M50 1h0',
  );
});

test("ticks fall on the zone's own midnights", () => {
  const { ticks } = timeAxis(Date.UTC(2024, 2, 29), Date.UTC(2024, 3, 1), 3, clockOf(true, 'Europe/Berlin'));
  expect(ticks.map(({ value, label }) => [label, new Date(value).getUTCHours()])).toEqual([
    ['2024-03-30', 23],
    ['2024-03-31', 23],
    ['2024-04-01', 22],
  ]);
});

test('a logarithmic axis has more than one tick to read a score by', () => {
  const labels = (least: number, most: number) => logAxis(least, most, 8).ticks.map(({ label }) => label);
  expect(labels(0.15, 6)).toEqual(['0.2', '0.5', '1', '2', '5']);
  expect(labels(0.15, 600)).toEqual(['1', '10', '100']);
});
