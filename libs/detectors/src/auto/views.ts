import { invertSymmetric } from '@prodrome/numerics';
import { HOUR_MS } from '@prodrome/sdk';
import type { View } from './model.ts';
import { meanOf, productsOf, type Products } from './moments.ts';
import { jointScaleOf, scaleOf } from './scale.ts';
import { regularised, shrinkageFor, standardiseHeldOut, type ToPrecision } from './spread.ts';
import { keptBy, weightOf } from './steps.ts';

const { ceil, max, sqrt } = Math;

/** The fast average spans about 15 rows, whatever their interval: noise is by the row. */
const FAST_HALF_LIFE_ROWS = 5;
/** Minutes, hours, a day and days. */
const SLOW_HALF_LIVES_MS = [0.25, 3, 24, 72].map((hours) => hours * HOUR_MS);
/** An average is kept only if the history holds it this many times, or nothing is known of how it varies. */
const HISTORY_HALF_LIVES = 40;
/**
 * A tag's healthy peak is at least this z-score, however calm the history was: three sigma, and a little less for a
 * slow average, which gets few chances to cross. Like Student's t, it rises when independent averages are few.
 */
const LEAST_PEAK = 3;
const LEAST_SLOW_PEAK = 2.8;
const FEW_AVERAGES = 3;
/** Alpha is shared among the views, and among the tags in each: a model has about ten views and fifty tag views. */
const JOINT_SHARE = 1 / 10;
const TAG_SHARE = 1 / 50;
/** Beside what the history showed, an average may vary half as much again as that of independent rows would... */
const NOISE_ALLOWANCE = 1.5;
/** ...and by a tenth of a row's deviation, since no sensor holds its calibration better than that. */
const BIAS_VARIANCE = 0.01;
/** A slow covariance rests on few independent averages, so its narrowest directions are widened. */
const SLOW_SHRINKAGE = 0.02;
/** The views of single rows and of the fast average. */
export const FAST_VIEWS = 2;
const MAX_SAMPLE_ROWS = 16_000;

function halfLivesFor(count: number, intervalMs: number): number[] {
  const fast = FAST_HALF_LIFE_ROWS * intervalMs;
  const isKnown = (halfLifeMs: number): boolean => HISTORY_HALF_LIVES * halfLifeMs <= count * intervalMs;
  return [0, fast, ...SLOW_HALF_LIVES_MS.filter((slow) => slow > 1.5 * fast && isKnown(slow))];
}

export interface ViewInput {
  /** Held out, with outlying rows drawn in, and as they are. */
  readonly calm: Float64Array;
  readonly residuals: Float64Array;
  readonly width: number;
  readonly intervalMs: number;
  readonly trust: readonly number[];
  /** The variance of each tag's rounding. */
  readonly floors: Float64Array;
  readonly context: readonly number[];
  readonly slopes: Float64Array;
  readonly isBlamed: readonly boolean[];
  readonly alpha: number;
}

/** Evenly spaced rows of a table's exponential average. Closer than a twentieth of its length, they are copies. */
function sampleAverages(table: Float64Array, width: number, weight: number): Float64Array {
  const count = table.length / width;
  const stride = ceil(max(count / MAX_SAMPLE_ROWS, 0.05 / weight));
  const sample = new Float64Array(ceil(count / stride) * width);
  const average = new Float64Array(width);
  for (let row = 0, cell = 0, next = 0, kept = 0; row < count; row++) {
    for (let column = 0; column < width; column++)
      average[column] += weight * (table[cell++] - average[column]);
    if (row < next) continue;
    for (let column = 0; column < width; column++) sample[kept++] = average[column];
    next += stride;
  }
  return sample;
}

/**
 * A context tag's column stands for an error in its reading, which shows in the other tags along their slopes.
 * It is zero in every vector, so it changes nothing until the tag is left out or doubted.
 */
function withContextErrors(covariance: Float64Array, { width, context, slopes }: ViewInput): Float64Array {
  context.forEach((column, driver) => {
    const direction = slopes.slice(driver * width, (driver + 1) * width);
    direction[column] = 1;
    covariance[column * (width + 1)] = 0;
    for (let cell = 0; cell < covariance.length; cell++)
      covariance[cell] += direction[Math.floor(cell / width)] * direction[cell % width];
  });
  return covariance;
}

/** A view's healthy spread, from which any parts of the history can be left out. */
export interface Spread {
  readonly halfLifeMs: number;
  readonly sample: Float64Array;
  readonly products: Products;
  readonly toPrecision: ToPrecision;
}

export function spreadsOf(input: ViewInput): Spread[] {
  const { calm, width, intervalMs, trust, floors } = input;
  const count = calm.length / width;
  let single: Float64Array | undefined;
  return halfLivesFor(count, intervalMs).map((halfLifeMs, index) => {
    const weight = weightOf(intervalMs, halfLifeMs);
    const sample = sampleAverages(calm, width, weight);
    const products = productsOf(sample, sample, sample.length / width);
    const rows = (single ??= meanOf(products, trust));
    const share = index === 0 ? 0 : NOISE_ALLOWANCE * keptBy(weight) + BIAS_VARIANCE;
    const shrinkage = shrinkageFor(width, count) + (index < FAST_VIEWS ? 0 : SLOW_SHRINKAGE);
    const toPrecision: ToPrecision = (moments) => {
      const allowed = moments.map((moment, cell) => moment + share * rows[cell]);
      return invertSymmetric(withContextErrors(regularised(allowed, floors, shrinkage), input), width);
    };
    return {
      halfLifeMs,
      sample: index === 0 && input.residuals !== calm ? sampleAverages(input.residuals, width, 1) : sample,
      products,
      toPrecision,
    };
  });
}

export function calibrateView(
  { halfLifeMs, sample, products, toPrecision }: Spread,
  index: number,
  input: ViewInput,
): View {
  const { trust, isBlamed, alpha, width, context, calm, intervalMs } = input;
  const { squares, distances } = standardiseHeldOut(sample, products, trust, toPrecision);
  const isFast = index < FAST_VIEWS;
  const independent = (calm.length / width) * keptBy(weightOf(intervalMs, halfLifeMs));
  const least = (isFast ? LEAST_PEAK : LEAST_SLOW_PEAK) * (1 + FEW_AVERAGES / independent);
  const sensitivities = Float64Array.from(squares, (own, column) => {
    const { usual, span } = scaleOf(own, alpha * TAG_SHARE, least ** 2);
    return isBlamed[column] ? 1 / sqrt(usual + span) : 0;
  });
  const joint = isFast ? jointScaleOf(distances, alpha * JOINT_SHARE, width - context.length, 1) : null;
  return { halfLifeMs, precision: toPrecision(meanOf(products, trust)), sensitivities, joint };
}
