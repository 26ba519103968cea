import fc from 'fast-check';
import { type TagScale, cellAt, largestAt, packCells, unpackCell } from './score-packing.ts';

const SEEDED = { seed: 19, numRuns: 500 };
const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });

function roundTrip(scales: TagScale[], cells: number[][], readings: number[] = []) {
  const [actual, expected, parts] = [0, 1, 2].map((field) => Float64Array.from(cells, (cell) => cell[field]));
  const packed = packCells(scales, actual, expected, parts);
  if (!packed) return undefined;
  const bytes = new DataView(packed.buffer, packed.byteOffset, packed.length);
  return scales.map((scale, column) => {
    const cell = { actual: 0, expected: 0, contribution: 0 };
    unpackCell(scale, bytes, cellAt(column), largestAt(bytes, 0), cell, readings[column]);
    return cell;
  });
}

const tag = fc
  .record({
    middle: within(-1e6, 1e6),
    reach: within(1e-3, 1e4),
    scatterShare: within(1e-3, 1),
    level: within(-1000, 1000),
    deviation: within(-280, 280),
    contribution: within(-1e6, 1e6),
  })
  .map(({ middle, reach, scatterShare, level, deviation, contribution }) => {
    const scale = { middle, reach, scatter: reach * scatterShare };
    const actual = middle + reach * level;
    return { scale, level, deviation, cell: [actual, actual - scale.scatter * deviation, contribution] };
  });
const tags = fc.array(tag, { minLength: 1, maxLength: 8 });

test('without the samples, each value comes back within the stated rounding', () => {
  fc.assert(
    fc.property(tags, (given) => {
      const back = roundTrip(
        given.map(({ scale }) => scale),
        given.map(({ cell }) => cell),
      )!;
      const largest = Math.max(...given.map(({ cell }) => Math.abs(cell[2])));
      given.forEach(({ scale, level, deviation, cell }, column) => {
        const { actual, expected, contribution } = back[column];
        expect(Math.abs(actual - cell[0]) / scale.reach).toBeLessThan(Math.hypot(1, level) / 4_000);
        expect(Math.abs((actual - expected) / scale.scatter - deviation)).toBeLessThan(
          Math.hypot(1, deviation) / 150,
        );
        expect(Math.abs(contribution - cell[2])).toBeLessThanOrEqual(largest / 60 + 1e-37);
      });
    }),
    SEEDED,
  );
});

test('the reading that was scored comes back with every digit, and one that has since changed is not taken', () => {
  fc.assert(
    fc.property(tag, ({ scale, level, cell }) => {
      expect(roundTrip([scale], [cell], [cell[0]])![0].actual).toBe(cell[0]);
      const changed = cell[0] + (scale.reach * Math.hypot(1, level)) / 500;
      expect(roundTrip([scale], [cell], [changed])).toEqual(roundTrip([scale], [cell]));
    }),
    SEEDED,
  );
});

const scale = { middle: 50, reach: 10, scatter: 0.5 };

test.each([[[NaN, 50, 0]], [[50, NaN, 0]], [[NaN, NaN, NaN]]])(
  'what is missing of %j stays missing, whatever the samples now say',
  (cell) => {
    expect(Object.values(roundTrip([scale], [cell], [50])![0])).toEqual(cell);
  },
);

test('a tag without a scale, such as a counter, keeps seven digits, and all of them beside its sample', () => {
  expect(roundTrip([null], [[1_234_567_891, NaN, 0]])![0].actual).toBeCloseTo(1_234_567_891, -3);
  expect(roundTrip([null], [[1_234_567_891, NaN, 0]], [1_234_567_891])![0].actual).toBe(1_234_567_891);
});

test.each<[string, TagScale, number[]]>([
  ['a wild value', scale, [-99_999, NaN, 0]],
  ['a huge deviation', scale, [250, 50, 1]],
  ['an infinite expected value', scale, [50, Infinity, 1]],
  ['a contribution too large for 32 bits', scale, [50, 50, 1e60]],
  ['an expected value with no scale', null, [50, 50, 0]],
])('%s is not packed', (_, own, cell) => {
  expect(roundTrip([own], [cell])).toBeUndefined();
});

test('the stored bytes keep their meaning', () => {
  const packed = packCells(
    [scale, null],
    Float64Array.of(60, 1.5),
    Float64Array.of(60.5, NaN),
    Float64Array.of(-2, 0),
  );
  // 2 as half a float; level 2048 asinh(1) = 1805, deviation -80 asinh(1) = -71 and part -63; 1.5 as a float.
  expect(packed?.toString('hex')).toBe('4000' + '0e1bdcc1' + '3fc00000');
});
