import fc from 'fast-check';
import { readRanges, writeRange } from './ranges.ts';

it('passes over text that is no range', () => {
  expect(readRanges(['', 'yesterday', '2024-01-02T00:00Z/2024-01-01T00:00Z', '2024-01-02T00:00Z'])).toEqual(
    [],
  );
});

it('covers the same times after a trip through a link, with no overlap left', () => {
  const range = fc
    .tuple(fc.nat(100), fc.integer({ min: 1, max: 20 }))
    .map(([from, length]) => ({ from, to: from + length }));
  fc.assert(
    fc.property(fc.array(range), fc.nat(120), (ranges, time) => {
      const holding = (list: typeof ranges) =>
        list.filter(({ from, to }) => from <= time && time < to).length;
      expect(holding(readRanges(ranges.map(writeRange)))).toBe(Math.min(1, holding(ranges)));
    }),
    { seed: 1 },
  );
});
