import { CHUNK_QUERIES } from '../src/simd/layout';

/** Steps of the inner sum taken at a time, so that the part of B in use stays in cache. */
const BLOCK_STEPS = 64;

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/**
 * Adds to four rows of the product, from byte `from` of each up to `outBytes`. A's rows are `aBytes` apart and its
 * steps `stepBytes`. Each cell is summed in the order of a plain loop.
 */
function addFourRows(
  a: usize,
  aBytes: usize,
  stepBytes: usize,
  b: usize,
  bBytes: usize,
  steps: i32,
  out: usize,
  from: usize,
  outBytes: usize,
): void {
  const aEnd = a + stepBytes * steps;
  for (let column = from; column < outBytes; column += 32) {
    const out0 = out + column;
    const out1 = out0 + outBytes;
    const out2 = out1 + outBytes;
    const out3 = out2 + outBytes;
    let left0 = v128.load(out0),
      right0 = v128.load(out0, 16);
    let left1 = v128.load(out1),
      right1 = v128.load(out1, 16);
    let left2 = v128.load(out2),
      right2 = v128.load(out2, 16);
    let left3 = v128.load(out3),
      right3 = v128.load(out3, 16);
    for (let aAt = a, bAt = b + column; aAt < aEnd; aAt += stepBytes, bAt += bBytes) {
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

/** Writes `height` rows of A × B to `out`, and as many more as make a multiple of four, which `stride` is too. */
export function multiplyRows(a: usize, height: i32, inner: i32, b: usize, stride: i32, out: usize): void {
  const aBytes = <usize>inner * 8;
  const bBytes = <usize>stride * 8;
  memory.fill(out, 0, ((height + 3) & ~3) * bBytes);
  for (let step = 0; step < inner; step += BLOCK_STEPS) {
    const steps = min(BLOCK_STEPS, inner - step);
    for (let row = 0; row < height; row += 4) {
      const own = a + row * aBytes + 8 * step;
      addFourRows(own, aBytes, 8, b + step * bBytes, bBytes, steps, out + row * bBytes, 0, bBytes);
    }
  }
}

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
  const first = chunk * CHUNK_QUERIES;
  const count = min(CHUNK_QUERIES, height - first);
  multiplyRows(a + <usize>first * inner * 8, count, inner, b, stride, out + <usize>first * stride * 8);
}

/**
 * Adds Aᵀ × B to `out`, whose height and `stride` are rounded up to multiples of four. A and B are not padded, so
 * the spare cells of `out` take in what follows each row. Where A is B, most cells under the diagonal are skipped.
 */
export function columnProducts(
  chunk: i32,
  _thread: i32,
  a: usize,
  aWidth: i32,
  b: usize,
  bWidth: i32,
  count: i32,
  stride: i32,
  out: usize,
): void {
  const aBytes = <usize>aWidth * 8;
  const bBytes = <usize>bWidth * 8;
  const outBytes = <usize>stride * 8;
  const end = min(aWidth, (chunk + 1) * CHUNK_QUERIES);
  for (let step = 0; step < count; step += BLOCK_STEPS) {
    const steps = min(BLOCK_STEPS, count - step);
    for (let row = chunk * CHUNK_QUERIES; row < end; row += 4) {
      const own = a + step * aBytes + 8 * row;
      const from: usize = a === b ? 8 * row : 0;
      addFourRows(own, 8, aBytes, b + step * bBytes, bBytes, steps, out + row * outBytes, from, outBytes);
    }
  }
}
