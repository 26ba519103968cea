import { AXES, PANEL_ROWS, PREPARE_ROWS } from '../src/simd/layout';
import { squaredDistance } from './distance';
import { addProduct } from './multiply';

/** Half of a coded row's squared norm is split at this bit, to fit two 16-bit codes. */
export const NORM_SPLIT = 14;
/** One step of a panel: a pair of codes for each of its rows. */
export const STEP_BYTES = 4 * PANEL_ROWS;

/** Steps in a coded vector: one for its norm, then one for each pair of dimensions. */
export function stepsFor(dimensions: i32): i32 {
  return 1 + ((dimensions + 1) >> 1);
}

export function paddedBytes(steps: i32): usize {
  return (4 * steps + 15) & ~15;
}

/** Writes the row less the centre along each axis, and returns its distance from the centre. */
export function project(row: usize, centre: usize, axes: usize, stride: i32, out: usize): f64 {
  for (let at = 0; at < 8 * AXES; at += 64) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let column = 0; column < stride; column++) {
      const value = f64x2.sub(v128.load64_splat(row + 8 * column), v128.load64_splat(centre + 8 * column));
      const loadings = axes + column * 8 * AXES + at;
      sum0 = addProduct(sum0, value, v128.load(loadings));
      sum1 = addProduct(sum1, value, v128.load(loadings, 16));
      sum2 = addProduct(sum2, value, v128.load(loadings, 32));
      sum3 = addProduct(sum3, value, v128.load(loadings, 48));
    }
    v128.store(out + at, sum0);
    v128.store(out + at, sum1, 16);
    v128.store(out + at, sum2, 32);
    v128.store(out + at, sum3, 48);
  }
  return sqrt(squaredDistance(row, centre, 8 * stride));
}

export function projectRows(
  chunk: i32,
  _thread: i32,
  rows: usize,
  count: i32,
  stride: i32,
  centre: usize,
  axes: usize,
  positions: usize,
  norms: usize,
): void {
  const end = min(count, (chunk + 1) * PREPARE_ROWS);
  for (let row = chunk * PREPARE_ROWS; row < end; row++) {
    store<f64>(
      norms + 8 * row,
      project(rows + <usize>row * stride * 8, centre, axes, stride, positions + <usize>row * AXES * 8),
    );
  }
}

/** Rounds (values - origin) × scale to pairs of 16-bit codes, `stepBytes` apart. Returns their squared norm. */
export function encode(
  values: usize,
  origin: usize,
  steps: i32,
  scale: f64,
  out: usize,
  stepBytes: usize,
): i32 {
  let squared = 0;
  for (let step = 1; step < steps; step++) {
    const at = 16 * (step - 1);
    const pair = f64x2.nearest(
      f64x2.mul(f64x2.sub(v128.load(values + at), v128.load(origin + at)), f64x2.splat(scale)),
    );
    const whole = i32x4.trunc_sat_f64x2_s_zero(pair);
    const codes = i16x8.narrow_i32x4_s(whole, whole);
    store<i32>(out + step * stepBytes, i32x4.extract_lane(codes, 0));
    squared += i32x4.extract_lane(i32x4.dot_i16x8_s(codes, codes), 0);
  }
  return squared;
}

/** Codes the rows that `order` lists, into panels or else one after another. A slot that holds -1 is padding. */
export function encodeRows(
  chunk: i32,
  _thread: i32,
  rows: usize,
  stride: i32,
  origin: usize,
  dimensions: i32,
  scale: f64,
  order: usize,
  slots: i32,
  inPanels: bool,
  codes: usize,
): void {
  const steps = stepsFor(dimensions);
  const end = min(slots, (chunk + 1) * PREPARE_ROWS);
  for (let slot = chunk * PREPARE_ROWS; slot < end; slot++) {
    const row = load<i32>(order + 4 * slot);
    const out = inPanels
      ? codes + <usize>(slot / PANEL_ROWS) * steps * STEP_BYTES + 4 * (slot % PANEL_ROWS)
      : codes + slot * paddedBytes(steps);
    if (!inPanels) v128.store(out + paddedBytes(steps) - 16, i32x4.splat(0));
    const half =
      encode(
        row < 0 ? origin : rows + <usize>row * stride * 8,
        origin,
        steps,
        scale,
        out,
        inPanels ? STEP_BYTES : 4,
      ) >> 1;
    store<i16>(out, half >> NORM_SPLIT);
    store<i16>(out, half & ((1 << NORM_SPLIT) - 1), 2);
  }
}
