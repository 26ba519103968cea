import { normalAt, streamOf, uniformAt } from './noise.ts';

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const draws = (name: string, seed = 1) =>
  Array.from({ length: 20_000 }, (_, row) => normalAt(streamOf(seed, name), (row - 10_000) * 60_000));

test('noise at evenly spaced times is standard normal and uncorrelated', () => {
  const values = draws('a');
  expect(mean(values)).toBeCloseTo(0, 1);
  expect(mean(values.map((value) => value ** 2))).toBeCloseTo(1, 1);
  expect(mean(values.map((value) => value ** 4))).toBeCloseTo(3, 0);
  for (const other of [draws('b'), draws('a', 2), [0, ...values]]) {
    expect(Math.abs(mean(values.map((value, row) => value * other[row])))).toBeLessThan(0.025);
  }
});

test('noise does not repeat when milliseconds pass 32 bits', () => {
  expect(uniformAt(7, 2 ** 32 + 5)).not.toBe(uniformAt(7, 5));
});
