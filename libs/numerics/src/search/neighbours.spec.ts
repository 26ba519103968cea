import fc from 'fast-check';
import { hardTables, makeTable, plainNeighbours } from '../../test/plain.ts';
import { createRandom } from '../random.ts';
import { neighbourMeans } from './means.ts';
import { nearestNeighbours, type Neighbours } from './neighbours.ts';

const listed = ({ indices, squared }: Neighbours) => ({ indices: [...indices], squared: [...squared] });

describe('neighbourMeans', () => {
  const reference = Float64Array.of(0, 0, 1, 2, 0, 3, 100, 0, 5);
  const neighbours = nearestNeighbours(Float64Array.of(0, 0, 0, 0, 0, 0), reference, 3, 2, {
    barred: Int32Array.of(0, 0, 0, 2),
  });

  it('averages, evenly or by weight, and gives NaN for too few neighbours', () => {
    expect([...neighbourMeans(neighbours, reference, 3)]).toEqual([1, 0, 2, NaN, NaN, NaN]);
    expect(
      [...neighbourMeans(neighbours, reference, 3, Float64Array.of(0.75, 0.25, 1, 0))].slice(0, 3),
    ).toEqual([0.5, 0, 1.5]);
  });

  it('joins its batches without a seam', () => {
    const indices = new Int32Array(140_000).map((_, query) => query % 3);
    const means = neighbourMeans({ k: 1, indices, squared: new Float64Array(0) }, reference, 3);
    expect(means.every((value, cell) => value === reference[cell % 9])).toBe(true);
  });
});

describe('nearestNeighbours', () => {
  it('equals a plain sort to the bit, with ties, huge offsets, glitches and barred rows', () => {
    fc.assert(
      fc.property(hardTables(900), fc.integer({ min: 1, max: 30 }), fc.boolean(), (tables, k, bar) => {
        const { queries, reference, width } = tables;
        const barred = bar ? tables.barred : undefined;
        expect(listed(nearestNeighbours(queries, reference, width, k, { barred }))).toEqual(
          plainNeighbours(queries, reference, width, k, barred),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each(['noise', 'driven', 'tightModes', 'ties', 'glitches'])(
    'is exact over many leaves and groups of %s',
    (shape) => {
      const random = createRandom(2);
      const [reference, queries] = [3000, 150].map((count) => makeTable(shape, count, 45, random));
      expect(listed(nearestNeighbours(queries, reference, 45, 7))).toEqual(
        plainNeighbours(queries, reference, 45, 7),
      );
    },
  );

  it('passes over rows that are no finite distance away', () => {
    const reference = makeTable('noise', 200, 20, createRandom(3));
    const queries = reference.slice(0, 100);
    [reference[25], reference[45], reference[65], queries[5], queries[85]] = [
      NaN,
      Infinity,
      1e200,
      NaN,
      1e140,
    ];
    const found = listed(nearestNeighbours(queries, reference, 20, 3));
    expect(found).toEqual(plainNeighbours(queries, reference, 20, 3));
    expect(found.indices.slice(0, 3)).toEqual([-1, -1, -1]);
  });

  it('takes no queries and an empty reference', () => {
    const [none, one] = [new Float64Array(0), Float64Array.of(1, 2)];
    expect(listed(nearestNeighbours(none, one, 2, 1)).indices).toEqual([]);
    expect(listed(nearestNeighbours(one, none, 2, 1))).toEqual({ indices: [-1], squared: [Infinity] });
  });

  it('stops when progress throws, and works afterwards', () => {
    const reference = Float64Array.of(0, 5, 9);
    const progress = () => {
      throw new Error('cancelled');
    };
    expect(() => nearestNeighbours(reference, reference, 1, 1, { progress })).toThrow('cancelled');
    expect([...nearestNeighbours(Float64Array.of(6), reference, 1, 2).indices]).toEqual([1, 2]);
  });

  it('refuses a shape that is wrong or past the limits', () => {
    const values = new Float64Array(5000);
    expect(() => nearestNeighbours(values, values, 3, 1)).toThrow('do not make rows of 3');
    expect(() => nearestNeighbours(values, values, 5000, 1)).toThrow('past the limit');
    expect(() => nearestNeighbours(values, values, 2, 0)).toThrow('0 neighbours');
    expect(() => nearestNeighbours(values, values, 2, 1, { barred: new Int32Array(2) })).toThrow('barred');
  });
});
