import { currentArena, roundUp } from './simd/arena.ts';
import { CHUNK_QUERIES, CHUNK_ROWS } from './simd/layout.ts';
import { copyRows, forEachBatch, placeRows, referenceCount, rowCount, strideOf } from './simd/tables.ts';
import { threadCount } from './simd/team.ts';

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
export function multiply(a: Float64Array, b: Float64Array, inner: number, out?: Float64Array): Float64Array {
  const height = rowCount(a, inner);
  const width = rowCount(b, inner);
  const product = out ?? new Float64Array(height * width);
  if (product.length === 0) return product;
  const stride = roundUp(width, 4);
  const arena = currentArena();
  arena.withScratch((allocate) => {
    const right = placeRows(arena, allocate, b, width, stride);
    const size = min(blockRows(max(inner, stride)), roundUp(height, 4));
    const left = allocate(8 * size * inner);
    const cells = allocate(8 * size * stride);
    for (let start = 0; start < height; start += size) {
      const count = min(size, height - start);
      arena.doubles(left, count * inner).set(a.subarray(start * inner, (start + count) * inner));
      arena.run({
        kernel: 'multiply',
        args: [left, count, inner, right, stride, cells],
        chunks: ceil(count / CHUNK_QUERIES),
        work: count * b.length,
      });
      copyRows(arena.doubles(cells, count * stride), stride, product.subarray(start * width), width, width);
    }
  });
  return product;
}

/** Aᵀ × B: the sums of products of each column of `a` with each of `b`. Half the work when they are one array. */
export function columnProducts(
  a: Float64Array,
  aWidth: number,
  b: Float64Array,
  bWidth: number,
): Float64Array {
  const height = rowCount(a, aWidth);
  if (rowCount(b, bWidth) !== height) throw new RangeError('The two tables need the same number of rows.');
  const products = new Float64Array(aWidth * bWidth);
  const stride = roundUp(bWidth, 4);
  const size = min(blockRows(max(aWidth, bWidth)), height);
  const isSymmetric = a === b;
  const arena = currentArena();
  arena.withScratch((allocate) => {
    // The kernel reads up to three values past the last row.
    const left = allocate(8 * (size * aWidth + 3));
    const right = isSymmetric ? left : allocate(8 * (size * bWidth + 3));
    const out = allocate(8 * roundUp(aWidth, 4) * stride);
    const sums = arena.doubles(out, roundUp(aWidth, 4) * stride).fill(0);
    for (let start = 0; start < height; start += size) {
      const count = min(size, height - start);
      arena.doubles(left, count * aWidth).set(a.subarray(start * aWidth, (start + count) * aWidth));
      if (!isSymmetric)
        arena.doubles(right, count * bWidth).set(b.subarray(start * bWidth, (start + count) * bWidth));
      arena.run({
        kernel: 'columnProducts',
        args: [left, aWidth, right, bWidth, count, stride, out],
        chunks: ceil(aWidth / CHUNK_QUERIES),
        work: count * products.length,
      });
    }
    for (let row = 0, cell = 0; row < aWidth; row++)
      for (let column = 0; column < bWidth; column++)
        products[cell++] = sums[isSymmetric && column < row ? column * stride + row : row * stride + column];
  });
  return products;
}

/**
 * Writes each row's squared Mahalanobis distance from zero. Each of `squares`, if given, gets one column's squared
 * z-scores given the other columns.
 */
export function mahalanobis(
  table: Float64Array,
  precision: Float64Array,
  width: number,
  distances: Float64Array,
  squares: readonly Float64Array[] = [],
): void {
  const height = rowCount(table, width);
  const stride = roundUp(width, 4);
  const size = min(blockRows(width), roundUp(height, 4));
  const arena = currentArena();
  arena.withScratch((allocate) => {
    const matrix = placeRows(arena, allocate, precision, width, stride);
    const scratch = allocate(8 * threadCount() * CHUNK_QUERIES * stride);
    const [rows, sums] = [allocate(8 * size * width), allocate(8 * size)];
    const cells = squares.length > 0 ? allocate(8 * size * width) : 0;
    for (let start = 0; start < height; start += size) {
      const count = min(size, height - start);
      arena.doubles(rows, count * width).set(table.subarray(start * width, (start + count) * width));
      arena.run({
        kernel: 'mahalanobis',
        args: [rows, count, width, matrix, stride, scratch, sums, cells],
        chunks: ceil(count / CHUNK_QUERIES),
        work: count * precision.length,
      });
      distances.set(arena.doubles(sums, count), start);
      squares.forEach((own, column) => own.set(arena.doubles(cells + 8 * column * count, count), start));
    }
  });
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
