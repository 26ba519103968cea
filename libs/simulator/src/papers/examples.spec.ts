import { type Rows, pickTags } from '@prodrome/sdk';
import { fanExample } from './fan.ts';
import { multimodeExample } from './multimode.ts';
import { spiralExample } from './spiral.ts';

const column = (rows: Rows, tag: string) => [...pickTags(rows, [tag]).values];
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

test('the multimode example has its three modes and both faults', () => {
  const drift = multimodeExample({ fault: 'drift' });
  const x5 = column(drift.train, 'x5');
  [13.626, 18.076, 30.49].forEach((centre, mode) => {
    expect(mean(x5.slice(400 * mode, 400 * mode + 400))).toBeCloseTo(centre, 0);
  });
  const stepped = column(multimodeExample({ fault: 'step' }).test, 'x1');
  const gap = column(drift.test, 'x1').map((value, row) => stepped[row] - value);
  [0, 4.9, 0, 9.9, 5].forEach((size, index) =>
    expect(gap[[99, 100, 149, 150, 199][index]]).toBeCloseTo(size),
  );
});

test('a shift of one turn puts the spiral back on its first turn', () => {
  const { train, test, faultStart } = spiralExample({ shift: -2 * Math.PI, noise: 0 });
  const radius = (rows: Rows, row: number) => Math.hypot(rows.values[2 * row], rows.values[2 * row + 1]);
  expect(radius(train, 499)).toBeCloseTo(Math.exp(0.8 * Math.PI));
  expect(radius(test, faultStart - 1)).toBe(radius(train, faultStart - 1));
  expect(radius(test, 400)).toBeCloseTo(radius(train, 150), 1);
});

test('the fan drifts at the given rate, and can visit a new load', () => {
  const { train, test, faultTag, faultStart, contextTags } = fanExample();
  expect([train.count, test.count, train.tags.length]).toEqual([1540, 260, 7]);
  const healthy = column(fanExample({ driftPerRow: 0 }).test, faultTag);
  const drift = column(test, faultTag).map((value, row) => value - healthy[row]);
  expect(drift[faultStart - 1]).toBe(0);
  expect(drift[faultStart + 99]).toBeCloseTo(6);

  const moved = fanExample({ newLoad: [{ start: 50, end: 100 }] }).test;
  const [power] = contextTags;
  expect(Math.max(...column(moved, power).slice(62, 88))).toBeLessThan(Math.min(...column(train, power)));
});
