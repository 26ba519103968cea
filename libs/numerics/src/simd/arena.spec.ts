import { makeTable } from '../../test/plain.ts';
import { gaussianKernel, multiply } from '../dense.ts';
import { kernelAverages } from '../kernel-average.ts';
import { createRandom } from '../random.ts';
import { neighbourMeans } from '../search/means.ts';
import { nearestNeighbours } from '../search/neighbours.ts';
import { Arena, currentArena } from './arena.ts';

describe('the arena', () => {
  it('serves every kernel at addresses past 2 GB, which a signed number would misread', () => {
    function computeAll(): number[] {
      const random = createRandom(1);
      const [reference, queries] = [300, 9].map((count) => makeTable('noise', count, 21, random));
      const neighbours = nearestNeighbours(queries, reference, 21, 4);
      const kernel = gaussianKernel(queries, reference, 21, 0.1);
      return [
        ...neighbours.squared,
        ...neighbourMeans(neighbours, reference, 21),
        ...multiply(kernel, reference, 300),
        ...kernelAverages(queries, reference, 21, [1]),
      ];
    }
    // The block is never touched, so it takes address space and no memory.
    const high = currentArena().withScratch((allocate) => (allocate(2.5 * 2 ** 30), computeAll()));
    expect(high).toEqual(computeAll());
  });

  it('refuses more than it can address, and joins freed blocks', () => {
    const arena = new Arena();
    expect(() => arena.withScratch((allocate) => [100, 200, 2 ** 32].map(allocate))).toThrow(
      'more than 4 GB',
    );
    expect(arena.withScratch((allocate) => allocate(1000))).toBe(64);
  });

  it('keeps a table that is used again, and lets go of those used once', () => {
    const arena = new Arena();
    let prepared = 0;
    const prepare = (_: Arena, allocate: (bytes: number) => number) => (prepared++, allocate(64));
    const use = (table: object) => arena.withPrepared(table, 1, prepare, (address) => address);
    const kept = {};
    const address = (use(kept), use(kept));
    const passing = Array.from({ length: 50 }, () => use({}));
    expect([use(kept), prepared]).toEqual([address, 51]);
    expect(new Set(passing).size).toBeLessThan(6);
  });
});
