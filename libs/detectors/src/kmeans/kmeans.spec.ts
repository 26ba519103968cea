import { contextOf, expectNear, fitWith, noise, tableOf } from '../../test/neighbour-cases.ts';
import { kmeans } from './index.ts';

describe('kmeans', () => {
  const modes = [
    [0, 0],
    [20, 0],
    [0, 30],
  ];
  const rows = tableOf(
    modes.flatMap(([x, y]) => [
      [x - 1, y],
      [x + 1, y],
      [x, y - 1],
      [x, y + 1],
    ]),
  );
  const fitted = fitWith(kmeans, rows, { clusters: 3 });

  it('finds the modes, and scores the distance to the nearest', () => {
    const { statistic, expected } = kmeans.score(
      fitted,
      tableOf([
        [23, 4],
        [0, 28],
      ]),
    );
    expectNear(statistic, [5, 2]);
    expectNear(expected, [20, 0, 0, 30]);
  });

  it('leaves each row out of its centre in-sample', () => {
    expectNear(kmeans.inSample!(fitted, rows, contextOf()).statistic, Array(12).fill(4 / 3));
  });

  it('forgets a mode that is held out whole', () => {
    const { expected } = kmeans.heldOut!(
      fitted,
      rows,
      [{ start: 4, end: 8, barred: { start: 4, end: 8 } }],
      contextOf(),
    );
    expectNear(expected.subarray(8, 16), Array(8).fill(0));
  });

  it('keeps no more centres than there are distinct rows', () => {
    expect(fitWith(kmeans, tableOf(Array.from({ length: 20 }, (_, row) => [row % 2]))).centres).toHaveLength(
      2,
    );
  });

  it('says when it thins', () => {
    const context = contextOf();
    fitWith(kmeans, tableOf(noise(10_001, 1, 1)), { clusters: 1, restarts: 1 }, context);
    expect(context.notices.join()).toContain('10000 evenly spaced rows');
  });
});
