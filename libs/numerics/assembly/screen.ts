// The screen compares 16-bit codes, and passes every row that could be within reach once the worst rounding
// is allowed for. So it only saves work: double precision decides.
import { CODE_RADIUS, PROBE_BYTES } from '../src/simd/layout';
import { squaredDistance } from './distance';
import { encode, NORM_SPLIT, paddedBytes, STEP_BYTES } from './prepare';

/** Past this, in code units, a query's squares could overflow, so it is not screened. */
const LONGEST_QUERY: f64 = 1e100;

/** A query q coded as c ≈ q / shrink. Against a coded row r it scores c·r - |r|² / (2 shrink). Codes follow it. */
@unmanaged
export class Probe {
  /** Rows that score no more than this are out of reach. */
  threshold: i32;
  /** A power of two that brings a far query within the code's range. */
  shrink: f64;
  /** |q|² */
  squared: f64;
  /** |shrink × c|² */
  codedSquared: f64;
  /** The farthest that rounding moves a vector. */
  rounding: f64;

  start(values: usize, origin: usize, steps: i32, scale: f64): void {
    const codes = changetype<usize>(this) + PROBE_BYTES;
    const norm = sqrt(squaredDistance(values, origin, 16 * (steps - 1))) * scale;
    let shrink: f64 = 1;
    while (norm < LONGEST_QUERY && norm > shrink * CODE_RADIUS) shrink *= 2;
    v128.store(codes + paddedBytes(steps) - 16, i32x4.splat(0));
    this.threshold = i32.MIN_VALUE;
    this.shrink = shrink;
    this.squared = norm < LONGEST_QUERY ? norm * norm : NaN;
    this.codedSquared =
      shrink *
      shrink *
      encode(norm < LONGEST_QUERY ? values : origin, origin, steps, scale / shrink, codes, 4);
    this.rounding = 0.501 * sqrt(<f64>(2 * (steps - 1)));
    // Dropping the norm's low bits for a shrunken query can only raise a score.
    store<i16>(codes, -(<i32>((1 << NORM_SPLIT) / shrink)));
    store<i16>(codes, shrink === 1 ? -1 : 0, 2);
  }

  /** Sets the threshold for a reach in code units. Of two sound bounds, one is tight nearby and one far off. */
  narrow(reach: f64): void {
    const toRow = reach + this.rounding;
    const toBoth = toRow + this.shrink * this.rounding;
    const near = (this.codedSquared - toBoth * toBoth) / (2 * this.shrink);
    const far =
      (this.squared - toRow * toRow) / (2 * this.shrink) - this.rounding * (CODE_RADIUS + this.rounding);
    const bound = max(near, far) - 2;
    if (bound > <f64>i32.MIN_VALUE) this.threshold = <i32>bound;
  }

  /** Whether scores also bound a distance from above. */
  isPrecise(): bool {
    return this.shrink === 1 && !isNaN(this.squared);
  }

  /** The farthest, in code units, that a row with this score can be. For a precise probe only. */
  farthestAt(score: f64): f64 {
    return sqrt(this.codedSquared - 2 * score + 1) + 2 * this.rounding;
  }

  /** Against one row whose codes lie together, padded like the probe's with zeros to `bytes`. */
  score(codes: usize, bytes: usize): i32 {
    let sum = i32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      sum = addDot(sum, v128.load(codes + at), v128.load(changetype<usize>(this) + at, PROBE_BYTES));
    }
    sum = i32x4.add(sum, v128.shuffle<i32>(sum, sum, 2, 3, 0, 1));
    return i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1);
  }
}

/** Set by `nextHit`: bit 8 p + r is on where row r of the panel passes probe p. */
export let hits: u32 = 0;

function addDot(sum: v128, a: v128, b: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
}

function passes(low: v128, high: v128, probe: usize): v128 {
  const threshold = v128.load32_splat(probe);
  return i16x8.narrow_i32x4_s(i32x4.gt_s(low, threshold), i32x4.gt_s(high, threshold));
}

/** Which of a panel's rows pass each of two probes, as 16 bits. A probe begins with its threshold. */
export function passMask(lowA: v128, highA: v128, a: usize, lowB: v128, highB: v128, b: usize): u32 {
  return i8x16.bitmask(
    i8x16.narrow_i16x8_s(inline.always(passes(lowA, highA, a)), inline.always(passes(lowB, highB, b))),
  );
}

/** The first panel from `panel` on in which a row passes one of four probes, or `end`. */
export function nextHit(
  panels: usize,
  steps: i32,
  panel: i32,
  end: i32,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
): i32 {
  const probeBytes = <usize>steps * 4;
  let at = panels + <usize>panel * steps * STEP_BYTES;
  for (; panel < end; panel++) {
    let lowA = i32x4.splat(0);
    let highA = lowA,
      lowB = lowA,
      highB = lowA,
      lowC = lowA,
      highC = lowA,
      lowD = lowA,
      highD = lowA;
    let step: usize = 0;
    do {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      let pair = v128.load32_splat(a + step, PROBE_BYTES);
      lowA = addDot(lowA, low, pair);
      highA = addDot(highA, high, pair);
      pair = v128.load32_splat(b + step, PROBE_BYTES);
      lowB = addDot(lowB, low, pair);
      highB = addDot(highB, high, pair);
      pair = v128.load32_splat(c + step, PROBE_BYTES);
      lowC = addDot(lowC, low, pair);
      highC = addDot(highC, high, pair);
      pair = v128.load32_splat(d + step, PROBE_BYTES);
      lowD = addDot(lowD, low, pair);
      highD = addDot(highD, high, pair);
      at += STEP_BYTES;
      step += 4;
    } while (step < probeBytes);
    const mask =
      inline.always(passMask(lowA, highA, a, lowB, highB, b)) |
      (inline.always(passMask(lowC, highC, c, lowD, highD, d)) << 16);
    if (mask) {
      hits = mask;
      return panel;
    }
  }
  hits = 0;
  return end;
}
