import { currentArena, roundUp } from './simd/arena.ts';
import { CHUNK_QUERIES, CHUNK_ROWS } from './simd/layout.ts';
import { copyRows, forEachBatch, placeRows, referenceCount, rowCount, strideOf } from './simd/tables.ts';

const { ceil, floor, max, min } = Math;

const BLOCK_CELLS = 2 ** 19;
/** In place of a gamma, asks the kernel for the distances themselves. */
const NO_KERNEL = -1;

const blockRows = (width: number): number => 4 * max(1, floor(BLOCK_CELLS / 4 / max(1, width)));

/** Ranges of queries small enough that a block's distances to every reference row take a few megabytes. */
export function* queryBlocks(
  queryCount: number,
  referenceRows: number,
): Generator<{ start: number; end: number }> {
  const size = blockRows(referenceRows);
  for (let start = 0; start < queryCount; start += size) yield { start, end: min(queryCount, start + size) };
}

/** The product of `a`, which has `inner` columns, and `b`, which has `inner` rows. */
export function multiply(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const height = rowCount(a, inner);
  const width = rowCount(b, inner);
  const product = new Float64Array(height * width);
  if (product.length === 0) return product;
  const stride = roundUp(width, 4);
  const arena = currentArena();
  arena.withScratch((allocate) => {
    const right = placeRows(arena, allocate, b, width, stride);
    const size = min(blockRows(max(inner, stride)), roundUp(height, 4));
    const left = allocate(8 * size * inner);
    const out = allocate(8 * size * stride);
    for (let start = 0; start < height; start += size) {
      const count = min(size, height - start);
      const padded = roundUp(count, 4);
      arena
        .doubles(left, padded * inner)
        .fill(0, count * inner)
        .set(a.subarray(start * inner, (start + count) * inner));
      arena.doubles(out, padded * stride).fill(0);
      arena.run({
        kernel: 'multiply',
        args: [left, padded, inner, right, stride, out],
        chunks: ceil(padded / CHUNK_QUERIES),
        work: count * b.length,
      });
      copyRows(arena.doubles(out, count * stride), stride, product.subarray(start * width), width, width);
    }
  });
  return product;
}

function distanceTable(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  gamma: number,
  out?: Float64Array,
): Float64Array {
  const rows = referenceCount(reference, width);
  const table = out ?? new Float64Array(rowCount(queries, width) * rows);
  const arena = currentArena();
  arena.withPrepared(reference, width, placeRows, (placed) =>
    forEachBatch(arena, queries, width, blockRows(max(rows, width)), {}, (batch) => {
      const cells = batch.allocate(8 * batch.count * rows);
      arena.run({
        kernel: 'distanceTable',
        args: [batch.queries, batch.count, placed, rows, strideOf(width), gamma, cells],
        chunks: ceil(batch.count / CHUNK_QUERIES) * ceil(rows / CHUNK_ROWS),
        work: batch.count * reference.length,
      });
      table.set(arena.doubles(cells, batch.count * rows), batch.start * rows);
    }),
  );
  return table;
}

/** One row a query, of its squared distance to each reference row. Equal rows are exactly zero apart. */
export function squaredDistances(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  out?: Float64Array,
): Float64Array {
  return distanceTable(queries, reference, width, NO_KERNEL, out);
}

/** One row a query, of exp(-gamma × squared distance) to each reference row. */
export function gaussianKernel(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  gamma: number,
  out?: Float64Array,
): Float64Array {
  if (!(gamma >= 0)) throw new RangeError(`A Gaussian kernel needs a gamma of zero or more, not ${gamma}.`);
  return distanceTable(queries, reference, width, gamma, out);
}
