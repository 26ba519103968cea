import { multiply, quantile } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { gaugeFrom } from './gauge.ts';
import type { Allowances, Baseline } from './model.ts';
import type { Sample } from './sample.ts';
import { momentsOf, sumProducts, type Spread } from './spread.ts';

const { abs, floor, min, max } = Math;

/** This share of the rows' own covariance is allowed, so that going a little past the memory is no fault. */
const EXTRAPOLATION = 0.2;
const STRETCHES = 10;
/** Between these shares of variance lying in the stretches' means, a tag goes from settled to wandering. */
const SETTLED = 0.25;
const WANDERING = 0.75;
/** A tag that wanders all through training may go on to this many times the variance that it showed. */
const WANDER_ALLOWANCE = 60;

/** The variance of rounding, for a tag that mostly repeats its last value. */
function roundingVariance({ values, count, tags }: Rows, tag: number): number {
  const steps: number[] = [];
  for (let cell = tags.length + tag; cell < values.length; cell += tags.length) {
    const step = abs(values[cell] - values[cell - tags.length]);
    if (step > 0) steps.push(step);
  }
  return steps.length === 0 || steps.length > count / 2 ? 0 : quantile(steps, 0.1) ** 2 / 12;
}

/** The mean square of a column's means over long stretches, and its share of the column's whole mean square. */
function slowPart(table: Float64Array, size: number, column: number): { variance: number; share: number } {
  const count = table.length / size;
  let slow = 0;
  let whole = 0;
  for (let stretch = 0; stretch < STRETCHES; stretch++) {
    const [start, end] = [floor((stretch * count) / STRETCHES), floor(((stretch + 1) * count) / STRETCHES)];
    let sum = 0;
    for (let row = start; row < end; row++) {
      sum += table[row * size + column];
      whole += table[row * size + column] ** 2;
    }
    slow += (sum * sum) / (end - start);
  }
  return { variance: slow / count, share: whole > 0 ? slow / whole : 0 };
}

/** What the other tags leave unexplained in each, with relations learned outside the row's fold. */
function unexplained({ residuals, folds }: Sample, spread: Spread, allowed: Float64Array): Float64Array {
  const { size } = spread;
  const result = new Float64Array(residuals.length);
  for (const { start, end, barred } of folds) {
    const { precision } = gaugeFrom(
      momentsOf(spread, barred).map((moment, cell) => moment + allowed[cell]),
      size,
      [],
    );
    const gains = precision.map((value, cell) => value / precision[(cell % size) * (size + 1)]);
    result.set(multiply(residuals.subarray(start * size, end * size), gains, size), start * size);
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
  const residual = sumProducts(sample.plain, size).map((sum) => (EXTRAPOLATION * sum) / sample.count);
  const errors = unexplained(sample, spread, residual);
  const motion = new Float64Array(width);
  const wandering: string[] = [];
  for (let tag = 0; tag < width; tag++) {
    if (context.includes(tag)) continue;
    const { variance, share } = slowPart(errors, size, tag);
    const slowness = min(share, slowPart(sample.plain, size, tag).share);
    const doubt = min(1, max(0, (slowness - SETTLED) / (WANDERING - SETTLED))) ** 2;
    motion[tag] = roundingVariance(rows, tag);
    residual[tag * (size + 1)] += WANDER_ALLOWANCE * doubt * variance + motion[tag];
    if (doubt > 0.25) wandering.push(rows.tags[tag]);
  }
  if (wandering.length > 0) {
    notice(
      `These tags drifted through the training rows in a way that the others do not explain, so only a large change in their level will alarm: ${wandering.join(', ')}. A longer history makes them more sensitive.`,
    );
  }
  return { residual, motion };
}
