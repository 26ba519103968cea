import fc from 'fast-check';
import { hardTables, makeTable, plainDistances, rowsOf } from '../test/plain.ts';
import {
  columnProducts,
  gaussianKernel,
  mahalanobis,
  multiply,
  queryBlocks,
  squaredDistances,
} from './dense.ts';
import { transpose } from './matrix.ts';
import { createRandom } from './random.ts';

const { abs, exp } = Math;

const size = (max: number) => fc.integer({ min: 1, max });

describe('squaredDistances', () => {
  it('equals a plain loop to the bit', () => {
    fc.assert(
      fc.property(hardTables(200), ({ queries, reference, width }) => {
        const plain = rowsOf(queries, width).flatMap((query) => plainDistances(query, reference));
        expect([...squaredDistances(queries, reference, width)]).toEqual(plain);
      }),
      { seed: 1 },
    );
  });

  it('joins its chunks and batches without a seam', () => {
    const random = createRandom(1);
    const [reference, queries] = [8201, 70].map((count) => makeTable('noise', count, 3, random));
    const table = rowsOf(squaredDistances(queries, reference, 3), 8201);
    const wrong = rowsOf(queries, 3).filter((query, row) =>
      plainDistances(query, reference).some((value, column) => value !== table[row][column]),
    );
    expect(wrong).toEqual([]);
  });

  it('stays right while references come and go from the cache', () => {
    const random = createRandom(2);
    const references = Array.from({ length: 30 }, () => makeTable('noise', 1 + random.int(60), 5, random));
    const query = makeTable('noise', 1, 5, random);
    for (let turn = 0; turn < 200; turn++) {
      const reference = references[random.int(references.length)];
      expect([...squaredDistances(query, reference, 5)]).toEqual(plainDistances(query, reference));
    }
  });
});

describe('gaussianKernel', () => {
  it('is within two units of the last place of Math.exp', () => {
    const reference = Float64Array.from({ length: 20001 }, (_, row) => (row / 20000) ** 2 * 26.6);
    const kernel = gaussianKernel(Float64Array.of(0), reference, 1, 1);
    const errors = kernel.map((value, row) => abs(value / exp(-(reference[row] * reference[row])) - 1));
    expect(Math.max(...errors)).toBeLessThan(4.5e-16);
  });

  it('is one at no distance, zero far off, and NaN for NaN', () => {
    expect([
      ...gaussianKernel(Float64Array.of(2), Float64Array.of(2, 40, 1e30, Infinity, NaN), 1, 1),
    ]).toEqual([1, 0, 0, 0, NaN]);
  });
});

describe('multiply', () => {
  it('equals a plain loop to the bit', () => {
    fc.assert(
      fc.property(fc.nat(), size(70), size(150), size(11), (seed, height, inner, width) => {
        const random = createRandom(seed);
        const [a, b] = [makeTable('noise', height, inner, random), makeTable('noise', inner, width, random)];
        const plain = rowsOf(a, inner).flatMap((row) =>
          Array.from({ length: width }, (_, column) =>
            row.reduce((sum, value, step) => sum + value * b[step * width + column], 0),
          ),
        );
        expect([...multiply(a, b, inner)]).toEqual(plain);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('joins its batches without a seam', () => {
    const a = Float64Array.from({ length: 140_001 }, (_, row) => row);
    expect(multiply(a, Float64Array.of(2), 1).every((value, row) => value === 2 * row)).toBe(true);
  });
});

describe('columnProducts', () => {
  it('equals the product with the transpose to the bit, for two tables or one', () => {
    fc.assert(
      fc.property(fc.nat(), size(150), size(40), size(11), (seed, count, aWidth, bWidth) => {
        const random = createRandom(seed);
        const [a, b] = [aWidth, bWidth].map((width) => makeTable('noise', count, width, random));
        expect([...columnProducts(a, aWidth, b, bWidth)]).toEqual([
          ...multiply(transpose(a, aWidth), b, count),
        ]);
        expect([...columnProducts(a, aWidth, a, aWidth)]).toEqual([
          ...multiply(transpose(a, aWidth), a, count),
        ]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('sums over its batches, gives zeros for no rows, and refuses unequal heights', () => {
    const [ones, none] = [new Float64Array(2 * 300_001).fill(1), new Float64Array()];
    expect([...columnProducts(ones, 2, ones, 2)]).toEqual([300_001, 300_001, 300_001, 300_001]);
    expect([...columnProducts(none, 2, none, 2)]).toEqual([0, 0, 0, 0]);
    expect(() => columnProducts(ones, 2, ones, 1)).toThrow('same number of rows');
  });
});

describe('mahalanobis', () => {
  function check(seed: number, count: number, width: number) {
    const random = createRandom(seed);
    const [table, precision] = [count, width].map((height) => makeTable('noise', height, width, random));
    const pulls = multiply(table, precision, width);
    const [distances, alone, ...squares] = Array.from({ length: width + 2 }, () => new Float64Array(count));
    mahalanobis(table, precision, width, distances, squares);
    mahalanobis(table, precision, width, alone);
    const wrong = distances.filter((distance, row) => {
      const own = pulls.subarray(row * width, (row + 1) * width);
      return (
        distance !== own.reduce((sum, pull, column) => sum + pull * table[row * width + column], 0) ||
        distance !== alone[row] ||
        own.some(
          (pull, column) => squares[column][row] !== pull * pull * (1 / precision[column * (width + 1)]),
        )
      );
    });
    expect(wrong).toHaveLength(0);
  }

  it('equals a plain loop to the bit', () => {
    fc.assert(fc.property(fc.nat(), size(100), size(13), check), { seed: 1, numRuns: 60 });
  });

  it('joins its batches without a seam', () => check(1, 14_001, 41));
});

it('queryBlocks covers every query once', () => {
  expect([...queryBlocks(10, 1e6)].map(({ start, end }) => [start, end])).toEqual([
    [0, 4],
    [4, 8],
    [8, 10],
  ]);
});
