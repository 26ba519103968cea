// A rough screen on every column at 8 bits, for rows that the leading axes say little about. Rows and queries
// are first clamped to a cube, which can only bring them closer.
import { PANEL_ROWS, PREPARE_ROWS, PROBE_BYTES } from '../src/simd/layout';
import { STEP_BYTES } from './prepare';
import { passMask } from './screen';

/** The dot product is only defined when one side has seven bits, so rows take every second level, less an offset. */
const QUERY_LEVELS: f64 = 126;
const ROW_OFFSET = 64;

export function byteStepsFor(stride: i32): i32 {
  return (stride + 3) >> 2;
}

/** Set by `encodeBytes`: the codes' sum and squared norm, and how far rounding moved them. */
let codeSum: f64;
let codeSquared: f64;
let codeError: f64;

function sumLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** Rounds (values - centre) × scale, clamped to ±levels, to fours of bytes that lie `stepBytes` apart. */
function encodeBytes(
  values: usize,
  centre: usize,
  stride: i32,
  scale: f64,
  levels: f64,
  offset: i32,
  out: usize,
  stepBytes: usize,
): void {
  let sum = f64x2.splat(0);
  let squared = sum;
  let error = sum;
  store<i32>(out + (byteStepsFor(stride) - 1) * stepBytes, 0);
  for (let column = 0; column < stride; column += 2) {
    const scaled = f64x2.mul(
      f64x2.sub(v128.load(values + 8 * column), v128.load(centre + 8 * column)),
      f64x2.splat(scale),
    );
    const clamped = f64x2.pmin(f64x2.pmax(scaled, f64x2.splat(-levels)), f64x2.splat(levels));
    const rounded = f64x2.nearest(clamped);
    const moved = f64x2.sub(rounded, clamped);
    sum = f64x2.add(sum, rounded);
    squared = f64x2.add(squared, f64x2.mul(rounded, rounded));
    error = f64x2.add(error, f64x2.mul(moved, moved));
    const codes = i32x4.add(i32x4.trunc_sat_f64x2_s_zero(rounded), i32x4.splat(offset));
    const at = out + (column >> 2) * stepBytes + (column & 2);
    store<i8>(at, i32x4.extract_lane(codes, 0));
    store<i8>(at, i32x4.extract_lane(codes, 1), 1);
  }
  codeSum = sumLanes(sum);
  codeSquared = sumLanes(squared);
  codeError = sqrt(sumLanes(error));
}

/** Codes the listed rows into panels, each led by its rows' squared norms. Writes each row's rounding to `errors`. */
export function encodeByteRows(
  chunk: i32,
  _thread: i32,
  rows: usize,
  stride: i32,
  centre: usize,
  cube: f64,
  order: usize,
  slots: i32,
  panels: usize,
  errors: usize,
): void {
  const panelBytes = <usize>(byteStepsFor(stride) + 1) * STEP_BYTES;
  const end = min(slots, (chunk + 1) * PREPARE_ROWS);
  const levels = QUERY_LEVELS / 2;
  for (let slot = chunk * PREPARE_ROWS; slot < end; slot++) {
    const row = load<i32>(order + 4 * slot);
    const out = panels + (slot / PANEL_ROWS) * panelBytes + 4 * (slot % PANEL_ROWS);
    const values = row < 0 ? centre : rows + <usize>row * stride * 8;
    encodeBytes(values, centre, stride, levels / cube, levels, ROW_OFFSET, out + STEP_BYTES, STEP_BYTES);
    store<i32>(out, -(<i32>codeSquared));
    store<f64>(errors + 8 * slot, (codeError * cube) / levels);
  }
}

/** A query coded as c. A row coded as r is |c - 2r| away, and scores c·(r + offset) - |r|². Codes follow it. */
@unmanaged
export class ByteProbe {
  threshold: i32;
  scale: f64;
  /** The score of a row at no distance. */
  bestScore: f64;
  /** The most that rounding can have moved the query and a row apart. */
  rounding: f64;

  start(values: usize, centre: usize, stride: i32, cube: f64, rowRounding: f64): void {
    this.threshold = i32.MIN_VALUE;
    this.scale = QUERY_LEVELS / cube;
    encodeBytes(
      values,
      centre,
      stride,
      this.scale,
      QUERY_LEVELS,
      0,
      changetype<usize>(this) + PROBE_BYTES,
      4,
    );
    this.bestScore = codeSquared / 4 + ROW_OFFSET * codeSum;
    this.rounding = codeError + rowRounding * this.scale + 0.001;
  }

  narrow(reach: f64): void {
    const coded = reach * this.scale + this.rounding;
    const bound = this.bestScore - (coded * coded) / 4 - 2;
    if (bound > <f64>i32.MIN_VALUE) this.threshold = <i32>bound;
  }
}

/** Bit 8 p + r is on where row r of the panel passes probe p. */
export function screenBytes(
  panels: usize,
  steps: i32,
  panel: i32,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
): u32 {
  const probeBytes = <usize>steps * 4;
  let at = panels + <usize>panel * (steps + 1) * STEP_BYTES;
  let lowA = v128.load(at),
    lowB = lowA,
    lowC = lowA,
    lowD = lowA;
  let highA = v128.load(at, 16),
    highB = highA,
    highC = highA,
    highD = highA;
  let step: usize = 0;
  do {
    at += STEP_BYTES;
    const low = v128.load(at);
    const high = v128.load(at, 16);
    let four = v128.load32_splat(a + step, PROBE_BYTES);
    lowA = v128.relaxed_dot_add<i32>(four, low, lowA);
    highA = v128.relaxed_dot_add<i32>(four, high, highA);
    four = v128.load32_splat(b + step, PROBE_BYTES);
    lowB = v128.relaxed_dot_add<i32>(four, low, lowB);
    highB = v128.relaxed_dot_add<i32>(four, high, highB);
    four = v128.load32_splat(c + step, PROBE_BYTES);
    lowC = v128.relaxed_dot_add<i32>(four, low, lowC);
    highC = v128.relaxed_dot_add<i32>(four, high, highC);
    four = v128.load32_splat(d + step, PROBE_BYTES);
    lowD = v128.relaxed_dot_add<i32>(four, low, lowD);
    highD = v128.relaxed_dot_add<i32>(four, high, highD);
    step += 4;
  } while (step < probeBytes);
  return (
    inline.always(passMask(lowA, highA, a, lowB, highB, b)) |
    (inline.always(passMask(lowC, highC, c, lowD, highD, d)) << 16)
  );
}
