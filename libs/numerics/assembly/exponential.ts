const UNDERFLOW: f64 = -708;
/** Adding 1.5 × 2^52 rounds to a whole number, and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;
/** ln 2 in two parts, the first short enough that its multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

function linear(x: v128, constant: f64, slope: f64): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(x, f64x2.splat(slope)));
}

function join(low: v128, high: v128, power: v128): v128 {
  return f64x2.add(low, f64x2.mul(high, power));
}

/** Replaces each of `count` values v by exp(factor × v), for products that are not positive. */
export function exponentials(values: usize, count: i32, factor: f64): void {
  const end = values + ((<usize>count) << 3);
  for (let at = values; at < end; at += 16) {
    const x = f64x2.mul(v128.load(at), f64x2.splat(factor));
    const rounded = linear(x, ROUNDER, Math.LOG2E);
    const twos = f64x2.sub(rounded, f64x2.splat(ROUNDER));
    const r = join(join(x, twos, f64x2.splat(-LN2_HIGH)), twos, f64x2.splat(-LN2_LOW));
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    // Taylor's series to the 13th power, grouped by Estrin's scheme so that few steps wait for each other.
    const from2 = join(linear(r, 1.0 / 2, 1.0 / 6), linear(r, 1.0 / 24, 1.0 / 120), r2);
    const from6 = join(linear(r, 1.0 / 720, 1.0 / 5040), linear(r, 1.0 / 40320, 1.0 / 362880), r2);
    const from10 = join(
      linear(r, 1.0 / 3628800, 1.0 / 39916800),
      linear(r, 1.0 / 479001600, 1.0 / 6227020800.0),
      r2,
    );
    const series = f64x2.add(f64x2.splat(1), join(r, join(from2, join(from6, from10, r4), r4), r2));
    const power = v128.andnot(i64x2.add(series, i64x2.shl(rounded, 52)), f64x2.lt(x, f64x2.splat(UNDERFLOW)));
    const result = v128.bitselect(power, x, f64x2.eq(x, x));
    if (at + 8 < end) v128.store(at, result);
    else store<f64>(at, f64x2.extract_lane(result, 0));
  }
}
