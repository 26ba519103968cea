import fc from 'fast-check';
import { hardTables, plainDistances, rowsOf } from '../test/plain.ts';
import { kernelAverages } from './kernel-average.ts';
import { createRandom } from './random.ts';

const { abs, exp, max, min } = Math;

function plainAverage(query: Float64Array, reference: Float64Array, bags: number[][], bandwidth: number) {
  const distances = plainDistances(query, reference);
  const used = bags.filter((bag) => bag.length > 0);
  const sums = new Float64Array(query.length);
  for (const bag of used) {
    const nearest = min(...bag.map((row) => distances[row]));
    const weights = bag.map((row) => exp((nearest - distances[row]) / (2 * bandwidth ** 2)));
    const total = weights.reduce((sum, weight) => sum + weight);
    bag.forEach((row, slot) => {
      for (let column = 0; column < query.length; column++)
        sums[column] += (weights[slot] / total) * reference[row * query.length + column];
    });
  }
  return [...sums.map((sum) => sum / used.length)];
}

describe('kernelAverages', () => {
  it('equals a plain average of bags, however narrow the kernel or far the query', () => {
    const bandwidths = [0.01, 0.4, 5];
    fc.assert(
      fc.property(
        hardTables(80),
        fc.integer({ min: 0, max: 9 }),
        ({ queries, reference, width, barred }, bagCount) => {
          const rows = [...Array(reference.length / width).keys()];
          const random = createRandom(bagCount);
          const bags = bagCount ? new Uint8Array(bagCount * rows.length).map(() => random.int(2)) : undefined;
          const plain = rowsOf(queries, width).flatMap((query, index) => {
            const allowed = rows.filter((row) => row < barred[2 * index] || row >= barred[2 * index + 1]);
            const members = Array.from({ length: bagCount || 1 }, (_, bag) =>
              allowed.filter((row) => !bags || bags[bag * rows.length + row]),
            );
            return bandwidths.flatMap((bandwidth) => plainAverage(query, reference, members, bandwidth));
          });
          const tolerance = 1e-10 * max(...reference.map(abs));
          const found = kernelAverages(queries, reference, width, bandwidths, { bags, barred });
          const wrong = plain.filter(
            (value, cell) => !Object.is(value, found[cell]) && !(abs(value - found[cell]) <= tolerance),
          );
          expect(wrong).toEqual([]);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  it('weighs the columns of each query by its own weights', () => {
    const random = createRandom(1);
    const [reference, queries] = [41, 11].map((count) => new Float64Array(count * 3).map(random.normal));
    const scales = queries.map(() => 2 ** random.int(3));
    const found = kernelAverages(queries, reference, 3, [1], {
      columnWeights: scales.map((scale) => scale ** 2),
    });
    rowsOf(scales, 3).forEach((scale, row) => {
      const stretch = (values: Float64Array) => values.map((value, cell) => value * scale[cell % 3]);
      const plain = plainAverage(
        stretch(rowsOf(queries, 3)[row]),
        stretch(reference),
        [[...Array(41).keys()]],
        1,
      );
      plain.forEach((value, column) =>
        expect(found[3 * row + column]).toBeCloseTo(value / scale[column], 10),
      );
    });
  });

  it('refuses a bandwidth of zero and bags of the wrong length', () => {
    const rows = Float64Array.of(1, 2);
    expect(() => kernelAverages(rows, rows, 1, [0])).toThrow('bandwidth');
    expect(() => kernelAverages(rows, rows, 1, [1], { bags: new Uint8Array(3) })).toThrow('bag');
  });
});
