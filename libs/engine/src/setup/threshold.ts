import { sortedQuantile } from '@prodrome/numerics';

/** A stopped machine's drive reads within this share of its full value of zero: an offset, a fan that windmills. */
const NEAR_ZERO = 0.1;
/** The gap between stopped and running is looked for up to this share of the full value, in so many bins. */
const HIGHEST_GAP = 0.6;
const BINS = 30;
/** Fewer rows than this at zero are a glitch. */
const LEAST_STOPPED_ROWS = 5;
/** A bin is as good as the emptiest if it holds no more than this share of the rows more: ramps pass through all. */
const RAMP_SHARE = 0.002;

export interface Split {
  readonly threshold: number;
  /** Whether the tag was ever about zero. If not, the threshold is half of its lowest value. */
  readonly hasZeros: boolean;
  readonly lowest: number;
}

/** The number with the fewest digits near the middle of a range. */
export function roundWithin(low: number, high: number): number {
  const middle = (low + high) / 2;
  for (let digits = 1; digits < 16; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (Math.abs(rounded - middle) <= (high - low) / 4) return rounded;
  }
  return middle;
}

/** Where a drive's sorted values part into stopped and running: in the widest of the emptiest stretches above zero. */
export function splitAtStop(sorted: Float64Array): Split | undefined {
  if (sorted.length <= 2 * LEAST_STOPPED_ROWS) return undefined;
  // A standby machine seldom runs, so its full value is found among the values that are well above zero.
  const peak = sorted[sorted.length - 1 - Math.max(LEAST_STOPPED_ROWS, Math.floor(sorted.length / 500))];
  if (!(peak > 0)) return undefined;
  const full = sortedQuantile(
    sorted.filter((value) => value > NEAR_ZERO * peak),
    0.9,
  );
  const lowest = sorted[LEAST_STOPPED_ROWS - 1];
  if (lowest > NEAR_ZERO * full)
    return { threshold: roundWithin(0.4 * lowest, 0.6 * lowest), hasZeros: false, lowest };
  const low = sorted.filter((value) => value <= NEAR_ZERO * full);
  const rest = sortedQuantile(low, 0.5);
  // A tag that swings both ways passes through zero without stopping.
  if (rest < -NEAR_ZERO * full) return undefined;

  const width = (HIGHEST_GAP * full) / BINS;
  const counts = new Int32Array(BINS);
  for (const value of sorted) if (value < BINS * width) counts[Math.max(0, Math.floor(value / width))]++;
  const first = Math.floor(Math.max(0, rest) / width) + 1;
  const most = Math.min(...counts.subarray(first)) + RAMP_SHARE * sorted.length;
  let gap = { start: first, end: first };
  for (let bin = first, start = first; bin < BINS; bin++) {
    if (counts[bin] > most) start = bin + 1;
    else if (bin + 1 - start > gap.end - gap.start) gap = { start, end: bin + 1 };
  }
  // With no real gap, as in a wind turbine's power, all that is clearly above the resting value is running.
  const isGap = counts[gap.start] <= 2 * RAMP_SHARE * sorted.length;
  const { start, end } = isGap ? gap : { start: first, end: first + 1 };
  return { threshold: roundWithin(start * width, end * width), hasZeros: true, lowest };
}
