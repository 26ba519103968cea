import { CHUNK_QUERIES } from '../src/simd/layout';

/** Steps of the inner sum taken at a time, so that the part of B in use stays in cache. */
const BLOCK_STEPS = 64;

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Adds to four rows of the product. Each cell is summed in the order of a plain loop. */
function addFourRows(a: usize, aBytes: usize, b: usize, bBytes: usize, steps: i32, out: usize): void {
  const aEnd = a + 8 * steps;
  for (let column: usize = 0; column < bBytes; column += 32) {
    const out0 = out + column;
    const out1 = out0 + bBytes;
    const out2 = out1 + bBytes;
    const out3 = out2 + bBytes;
    let left0 = v128.load(out0),
      right0 = v128.load(out0, 16);
    let left1 = v128.load(out1),
      right1 = v128.load(out1, 16);
    let left2 = v128.load(out2),
      right2 = v128.load(out2, 16);
    let left3 = v128.load(out3),
      right3 = v128.load(out3, 16);
    for (let aAt = a, bAt = b + column; aAt < aEnd; aAt += 8, bAt += bBytes) {
      const left = v128.load(bAt);
      const right = v128.load(bAt, 16);
      let factor = v128.load64_splat(aAt);
      left0 = addProduct(left0, factor, left);
      right0 = addProduct(right0, factor, right);
      factor = v128.load64_splat(aAt + aBytes);
      left1 = addProduct(left1, factor, left);
      right1 = addProduct(right1, factor, right);
      factor = v128.load64_splat(aAt + 2 * aBytes);
      left2 = addProduct(left2, factor, left);
      right2 = addProduct(right2, factor, right);
      factor = v128.load64_splat(aAt + 3 * aBytes);
      left3 = addProduct(left3, factor, left);
      right3 = addProduct(right3, factor, right);
    }
    storeFour(out0, left0, right0);
    storeFour(out1, left1, right1);
    storeFour(out2, left2, right2);
    storeFour(out3, left3, right3);
  }
}

function storeFour(at: usize, left: v128, right: v128): void {
  v128.store(at, left);
  v128.store(at, right, 16);
}

/** Adds A × B to `out`. The `height` of A and the `stride` of B and `out` are multiples of four. */
export function multiply(
  chunk: i32,
  _thread: i32,
  a: usize,
  height: i32,
  inner: i32,
  b: usize,
  stride: i32,
  out: usize,
): void {
  const aBytes = <usize>inner * 8;
  const bBytes = <usize>stride * 8;
  const end = min(height, (chunk + 1) * CHUNK_QUERIES);
  for (let step = 0; step < inner; step += BLOCK_STEPS) {
    for (let row = chunk * CHUNK_QUERIES; row < end; row += 4) {
      addFourRows(
        a + row * aBytes + 8 * step,
        aBytes,
        b + step * bBytes,
        bBytes,
        min(BLOCK_STEPS, inner - step),
        out + row * bBytes,
      );
    }
  }
}
