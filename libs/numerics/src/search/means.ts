import { currentArena } from '../simd/arena.ts';
import { GROUP_QUERIES } from '../simd/layout.ts';
import { copyRows, strideOf } from '../simd/tables.ts';
import type { Neighbours } from './neighbours.ts';
import { buildIndex } from './search-index.ts';

const { ceil, min } = Math;

const BATCH_CELLS = 2 ** 19;
/** Fetching a value from a far row takes about as long as this many multiplications. */
const FETCH_WORK = 4;

/**
 * Each query's mean of its neighbours in the reference that was searched, or NaN if it has too few.
 * `weights` is laid out like the neighbours, and sums to 1 for each query.
 */
export function neighbourMeans(
  { k, indices }: Neighbours,
  reference: Float64Array,
  width: number,
  weights?: Float64Array,
): Float64Array {
  const total = indices.length / k;
  const means = new Float64Array(total * width);
  const stride = strideOf(width);
  const size = min(total, ceil(BATCH_CELLS / (stride + k)));
  const arena = currentArena();
  arena.withPrepared(reference, width, buildIndex, ({ rows }) =>
    arena.withScratch((allocate) => {
      const [listed, shares, out] = [4 * k, 8 * k, 8 * stride].map((bytes) => allocate(size * bytes));
      arena.doubles(shares, size * k).fill(1 / k);
      for (let start = 0; start < total; start += size) {
        const count = min(size, total - start);
        arena.integers(listed, count * k).set(indices.subarray(start * k, (start + count) * k));
        if (weights) arena.doubles(shares, count * k).set(weights.subarray(start * k, (start + count) * k));
        arena.run({
          kernel: 'gatherSums',
          args: [listed, shares, count, k, rows, stride, out],
          chunks: ceil(count / GROUP_QUERIES),
          work: count * k * width * FETCH_WORK,
        });
        copyRows(arena.doubles(out, count * stride), stride, means.subarray(start * width), width, width);
      }
    }),
  );
  return means;
}
