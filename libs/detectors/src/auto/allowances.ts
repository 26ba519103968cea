import { median, multiply, quantile } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { gaugeFrom } from './gauge.ts';
import type { Allowances, Baseline } from './model.ts';
import { roundingVariance } from './rounding.ts';
import type { Sample } from './sample.ts';
import { momentsOf, robustSpread, type Spread } from './spread.ts';

const { floor, min, max } = Math;

/** This share of the rows' own covariance is allowed, so that going a little past the memory is no fault. */
const EXTRAPOLATION = 0.3;
const STRETCHES = 10;
/** The quantile of a normal variable's square that is its mean. */
const TYPICAL_SQUARE = 0.68;
/** Between these shares of variance lying in the stretches' means, a tag goes from settled to wandering. */
const SETTLED = 0.25;
const WANDERING = 0.75;
/** A tag that wanders all through training may go on to this many times the variance that it showed. */
const WANDER_ALLOWANCE = 60;

/**
 * How far a column's means over long stretches lie from their centre, as a variance and as a share of its whole
 * variance. By quantiles, so that one warm-up or fault is not taken for wandering.
 */
function slowPart(
  table: Float64Array,
  size: number,
  column: number,
  isCentred: boolean,
): { variance: number; share: number } {
  const count = table.length / size;
  const stretches = Array.from({ length: STRETCHES }, (_, stretch) => {
    const [start, end] = [floor((stretch * count) / STRETCHES), floor(((stretch + 1) * count) / STRETCHES)];
    let sum = 0;
    let squares = 0;
    for (let cell = start * size + column; cell < end * size; cell += size) {
      sum += table[cell];
      squares += table[cell] ** 2;
    }
    const mean = sum / (end - start);
    return { mean, within: max(0, squares / (end - start) - mean ** 2) };
  });
  const centre = isCentred ? 0 : median(stretches.map(({ mean }) => mean));
  const variance = quantile(
    stretches.map(({ mean }) => (mean - centre) ** 2),
    TYPICAL_SQUARE,
  );
  const whole = variance + median(stretches.map(({ within }) => within));
  return { variance, share: whole > 0 ? variance / whole : 0 };
}

/** What the other tags leave unexplained in each, with relations learned outside the row's fold. */
function unexplained({ calmed, folds }: Sample, spread: Spread, allowed: Float64Array): Float64Array {
  const { size } = spread;
  const result = new Float64Array(calmed.length);
  for (const { start, end, barred } of folds) {
    const { precision } = gaugeFrom(
      momentsOf(spread, barred).map((moment, cell) => moment + allowed[cell]),
      size,
      [],
    );
    const gains = precision.map((value, cell) => value / precision[(cell % size) * (size + 1)]);
    result.set(multiply(calmed.subarray(start * size, end * size), gains, size), start * size);
  }
  return result;
}

/**
 * A tag whose unexplained part is still wandering at the scale of the whole history has not shown its range, and
 * gets more room. Operating modes get none, since the other tags explain them.
 */
export function fitAllowances(
  { width, context }: Baseline,
  rows: Rows,
  sample: Sample,
  spread: Spread,
  notice: (text: string) => void,
): Allowances {
  const { size } = spread;
  const pastMemory = (table: Float64Array): Float64Array =>
    momentsOf(robustSpread(table, size)).map((moment) => EXTRAPOLATION * moment);
  const calmed = pastMemory(sample.calmedPlain);
  const errors = unexplained(sample, spread, calmed);
  const own = new Float64Array(width);
  const motion = new Float64Array(width);
  const wandering: string[] = [];
  for (let tag = 0; tag < width; tag++) {
    if (context.includes(tag)) continue;
    const { variance, share } = slowPart(errors, size, tag, true);
    const slowness = min(share, slowPart(sample.plain, size, tag, false).share);
    const doubt = min(1, max(0, (slowness - SETTLED) / (WANDERING - SETTLED))) ** 2;
    motion[tag] = roundingVariance(rows, tag);
    own[tag] = WANDER_ALLOWANCE * doubt * variance + motion[tag];
    if (doubt > 0.25) wandering.push(rows.tags[tag]);
  }
  if (wandering.length > 0) {
    notice(
      `These tags drifted through the training rows in a way that the others do not explain, so only a large change in their level will alarm: ${wandering.join(', ')}. A longer history makes them more sensitive.`,
    );
  }
  // Where a tag wanders, the wild stretches are the ends of its drift and no fault.
  const residual = wandering.length > 0 ? pastMemory(sample.plain) : calmed;
  own.forEach((variance, tag) => (residual[tag * (size + 1)] += variance));
  return { residual, motion };
}
