import { GROUP_QUERIES } from '../src/simd/layout';
import { addProduct } from './multiply';

/** For each query, the sum of its `k` listed rows times their weights. NaN if a row is missing. */
export function gatherSums(
  chunk: i32,
  _thread: i32,
  indices: usize,
  weights: usize,
  queryCount: i32,
  k: i32,
  rows: usize,
  stride: i32,
  out: usize,
): void {
  const rowBytes = <usize>stride * 8;
  const end = min(queryCount, (chunk + 1) * GROUP_QUERIES);
  for (let query = chunk * GROUP_QUERIES; query < end; query++) {
    const sums = out + query * rowBytes;
    const isShort = load<i32>(indices + 4 * (query * k + k - 1)) < 0;
    for (let at: usize = 0; at < rowBytes; at += 16) v128.store(sums + at, f64x2.splat(isShort ? NaN : 0));
    if (isShort) continue;
    for (let slot = query * k; slot < (query + 1) * k; slot++) {
      const row = rows + load<i32>(indices + 4 * slot) * rowBytes;
      const weight = v128.load64_splat(weights + 8 * slot);
      for (let at: usize = 0; at < rowBytes; at += 16) {
        v128.store(sums + at, addProduct(v128.load(sums + at), weight, v128.load(row + at)));
      }
    }
  }
}
