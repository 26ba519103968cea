import { CHUNK_QUERIES, CHUNK_ROWS } from '../src/simd/layout';
import { exponentials } from './exponential';

/** Reference rows are taken in blocks that stay in the first-level cache while the queries pass. */
const BLOCK_BYTES = 16384;

function addSquaredGap(sum: v128, a: v128, b: v128): v128 {
  const gap = f64x2.sub(a, b);
  return f64x2.add(sum, f64x2.mul(gap, gap));
}

/** Every squared distance is the sum over even columns plus the sum over odd ones, so all paths agree to the bit. */
export function squaredDistance(a: usize, b: usize, rowBytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 16)
    sum = addSquaredGap(sum, v128.load(a + at), v128.load(b + at));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

function addLanes(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

function distancesToRows(query: usize, rows: usize, count: i32, rowBytes: usize, out: usize): void {
  for (; count >= 4; count -= 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const values = v128.load(query + at);
      sum0 = addSquaredGap(sum0, values, v128.load(rows + at));
      sum1 = addSquaredGap(sum1, values, v128.load(rows + rowBytes + at));
      sum2 = addSquaredGap(sum2, values, v128.load(rows + 2 * rowBytes + at));
      sum3 = addSquaredGap(sum3, values, v128.load(rows + 3 * rowBytes + at));
    }
    v128.store(out, addLanes(sum0, sum1));
    v128.store(out, addLanes(sum2, sum3), 16);
    rows += 4 * rowBytes;
    out += 32;
  }
  for (let row: usize = 0; row < <usize>count; row++) {
    store<f64>(out + 8 * row, squaredDistance(query, rows + row * rowBytes, rowBytes));
  }
}

/** Writes each query's squared distances to the rows, `outBytes` after those of the query before. */
export function distanceBlock(
  queries: usize,
  queryCount: i32,
  rows: usize,
  rowCount: i32,
  rowBytes: usize,
  out: usize,
  outBytes: usize,
): void {
  const blockRows = max(4, (BLOCK_BYTES / <i32>rowBytes) & ~3);
  for (let row = 0; row < rowCount; row += blockRows) {
    for (let query = 0; query < queryCount; query++) {
      distancesToRows(
        queries + query * rowBytes,
        rows + row * rowBytes,
        min(blockRows, rowCount - row),
        rowBytes,
        out + query * outBytes + 8 * row,
      );
    }
  }
}

/** Squared distances, or with a `gamma` of zero or more, exp(-gamma × squared distance). */
export function distanceTable(
  chunk: i32,
  _thread: i32,
  queries: usize,
  queryCount: i32,
  rows: usize,
  rowCount: i32,
  stride: i32,
  gamma: f64,
  out: usize,
): void {
  const rowChunks = (rowCount + CHUNK_ROWS - 1) / CHUNK_ROWS;
  const firstQuery = (chunk / rowChunks) * CHUNK_QUERIES;
  const firstRow = (chunk % rowChunks) * CHUNK_ROWS;
  const height = min(CHUNK_QUERIES, queryCount - firstQuery);
  const length = min(CHUNK_ROWS, rowCount - firstRow);
  const rowBytes = <usize>stride * 8;
  const outBytes = <usize>rowCount * 8;
  const corner = out + firstQuery * outBytes + 8 * firstRow;
  distanceBlock(
    queries + firstQuery * rowBytes,
    height,
    rows + firstRow * rowBytes,
    length,
    rowBytes,
    corner,
    outBytes,
  );
  if (gamma < 0) return;
  for (let query = 0; query < height; query++) exponentials(corner + query * outBytes, length, -gamma);
}

/** Like `distanceBlock`, with each squared gap multiplied by the query's own weight for that column. */
export function weightedDistanceBlock(
  queries: usize,
  weights: usize,
  queryCount: i32,
  rows: usize,
  rowCount: i32,
  rowBytes: usize,
  out: usize,
  outBytes: usize,
): void {
  for (let row = 0; row < rowCount; row += 2) {
    const first = rows + row * rowBytes;
    const second = row + 1 < rowCount ? first + rowBytes : first;
    for (let query = 0; query < queryCount; query++) {
      const offset = query * rowBytes;
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      for (let at: usize = 0; at < rowBytes; at += 16) {
        const values = v128.load(queries + offset + at);
        const weight = v128.load(weights + offset + at);
        const gap0 = f64x2.sub(values, v128.load(first + at));
        const gap1 = f64x2.sub(values, v128.load(second + at));
        sum0 = f64x2.add(sum0, f64x2.mul(f64x2.mul(gap0, weight), gap0));
        sum1 = f64x2.add(sum1, f64x2.mul(f64x2.mul(gap1, weight), gap1));
      }
      // After an odd number of rows this writes one spare number, which `outBytes` must leave room for.
      v128.store(out + query * outBytes + 8 * row, addLanes(sum0, sum1));
    }
  }
}
