import { CHUNK_QUERIES } from '../src/simd/layout';
import { multiplyRows } from './multiply';

/**
 * Writes each row's squared Mahalanobis distance and, unless `squares` is 0, its squared z-scores, column by column.
 * The rows are not padded. `scratch` has CHUNK_QUERIES rows of `stride` for each thread.
 */
export function mahalanobis(
  chunk: i32,
  thread: i32,
  rows: usize,
  count: i32,
  width: i32,
  precision: usize,
  stride: i32,
  scratch: usize,
  distances: usize,
  squares: usize,
): void {
  const first = <usize>chunk * CHUNK_QUERIES;
  const height = min(CHUNK_QUERIES, count - <i32>first);
  const rowBytes = <usize>width * 8;
  const pullBytes = <usize>stride * 8;
  const own = rows + first * rowBytes;
  const pulls = scratch + thread * CHUNK_QUERIES * pullBytes;
  multiplyRows(own, height, width, precision, stride, pulls);
  for (let row = 0; row < height; row++) {
    const pull = pulls + row * pullBytes;
    const value = own + row * rowBytes;
    let sum: f64 = 0;
    for (let at: usize = 0; at < rowBytes; at += 8) sum += load<f64>(pull + at) * load<f64>(value + at);
    store<f64>(distances + 8 * (first + row), sum);
  }
  if (squares === 0) return;
  for (let column = 0; column < width; column++) {
    const weight = 1 / load<f64>(precision + column * (pullBytes + 8));
    const into = squares + 8 * (<usize>column * count + first);
    for (let row = 0; row < height; row++) {
      const pull = load<f64>(pulls + row * pullBytes + 8 * column);
      store<f64>(into + 8 * row, pull * pull * weight);
    }
  }
}
