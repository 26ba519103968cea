import fc from 'fast-check';
import { breakAtGaps, nearestIndex, shadeRuns } from './series.ts';

it('breaks a line at a gap and at a value that is no number', () => {
  expect(breakAtGaps([0, 1, 2, 3, 11, 12], [[5, NaN, 5, 6, 7, 8]])).toEqual([
    [0, 1, 2, 3, 7, 11, 12],
    [5, null, 5, 6, null, 7, 8],
  ]);
});

it('does not take a slower pace for gaps', () => {
  const times = [0, 60, 120, 180, 185, 190, 195, 200, 205];
  expect(breakAtGaps(times, [])).toEqual([times]);
});

it('finds the nearest time, or none out of reach', () => {
  const times = fc.uniqueArray(fc.nat(1000)).map((list) => list.sort((a, b) => a - b));
  fc.assert(
    fc.property(times, fc.integer({ min: -50, max: 1050 }), (list, time) => {
      const least = Math.min(...list.map((one) => Math.abs(one - time)));
      const found = nearestIndex(list, time, 40);
      expect(found < 0 ? undefined : Math.abs(list[found] - time)).toBe(least > 40 ? undefined : least);
    }),
    { seed: 1 },
  );
});

it('joins like neighbours into one shade, but not across a gap', () => {
  const labels = ['a', 'a', undefined, 'a', 'b', 'b'];
  const shades = shadeRuns([0, 10, 20, 30, 40, 90], 10, (index) =>
    labels[index] ? { label: labels[index] } : undefined,
  );
  expect(shades.map(({ label, from, to }) => [label, from, to])).toEqual([
    ['a', 0, 20],
    ['a', 30, 40],
    ['b', 40, 50],
    ['b', 90, 100],
  ]);
});

it('draws a compressed tag through its silence, as stairs or as a line', () => {
  const draw = (interpolation: 'step' | 'ramp') =>
    breakAtGaps([0, 1, 2, 40, 200], [[5, 6, 7, 8, 9]], { interpolation, silenceMs: 100 });
  expect(draw('ramp')).toEqual([
    [0, 1, 2, 40, 120, 200],
    [5, 6, 7, 8, null, 9],
  ]);
  expect(draw('step')).toEqual([
    [0, 1, 2, 39, 40, 120, 200],
    [5, 6, 7, 7, 8, null, 9],
  ]);
});
