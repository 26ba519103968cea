import { makeTable, rowsOf } from '../test/plain.ts';
import { multiply } from './dense.ts';
import {
  columnOf,
  columnsOf,
  covariance,
  gatherRows,
  pickColumns,
  solve,
  symmetricEigen,
  transpose,
} from './matrix.ts';
import { createRandom } from './random.ts';
import { variance } from './statistics.ts';

describe('matrices', () => {
  const values = makeTable('driven', 700, 5, createRandom(1)).map((value) => value + 1e4);

  it('gives eigenvalues of the covariance that are the variances along their vectors, largest first', () => {
    const eigen = symmetricEigen(covariance(values, 5), 5);
    expect([...eigen.values]).toEqual([...eigen.values].sort((a, b) => b - a));
    rowsOf(eigen.vectors, 5).forEach((vector, axis) => {
      expect(variance(multiply(values, vector, 5))).toBeCloseTo(eigen.values[axis], 9);
    });
  });

  it('solves with a zero diagonal, and refuses a singular matrix', () => {
    expect([...solve(Float64Array.of(0, 1, 2, 0), Float64Array.of(3, 5, 4, 8), 2)]).toEqual([2, 4, 3, 5]);
    expect(() => solve(Float64Array.of(1, 2, 2, 4), Float64Array.of(1, 1), 2)).toThrow('singular');
  });

  it('transposes and gathers', () => {
    const table = Float64Array.of(1, 2, 3, 4, 5, 6);
    expect([...transpose(table, 3)]).toEqual([1, 4, 2, 5, 3, 6]);
    expect([...gatherRows(table, 2, [2, 0])]).toEqual([5, 6, 1, 2]);
    expect([...pickColumns(table, 3, [2, 0])]).toEqual([3, 1, 6, 4]);
    expect(columnsOf(values, 5)).toEqual([0, 1, 2, 3, 4].map((column) => columnOf(values, 5, column)));
  });
});
