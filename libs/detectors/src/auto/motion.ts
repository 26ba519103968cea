import { evenlySpaced, invertSymmetric, multiply } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Motion } from './model.ts';
import { meanOf, type Products } from './moments.ts';
import { jointScaleOf, scaleOf } from './scale.ts';
import { plainPrecision, standardiseHeldOut, trimmed, type ToPrecision } from './spread.ts';
import { keptBy } from './steps.ts';

const { max } = Math;

/** Each tag is predicted from this many of its last values. The loops here and in `MotionWatch` are unrolled for this number. */
export const ORDER = 3;
/** Squared innovations are averaged over about 24 rows. A context tag must stay restless eight times as long. */
const WEIGHT = 2 / 25;
const CONTEXT_WEIGHT = WEIGHT / 8;
/** A row adds at most this many healthy peaks to an average, so that a step or a spike is not restlessness. */
const CAP_PEAKS = 2;
/** Alpha is shared among the tags. The caps keep their averages from long tails, so each may have more of it. */
const TAG_SHARE = 1 / 5;
/** A tag's healthy peak is at least its usual variance again. */
const LEAST_SPAN = 1;
/** Jumps under a hundredth of a tag's standard deviation are nothing to a machine, however smooth it was. */
const LEAST_VARIANCE = 1e-4;
/** A long history is sampled in runs of rows, which bounds the cost. */
const RUNS = 64;
const RUN_ROWS = 400;

/** An innovation is about the difference of two values, so it has twice their rounding. */
export const differenced = (variance: number): number => 2 * variance;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

function sampledRows(count: number): number[] {
  if (count <= RUNS * RUN_ROWS) return evenlySpaced(count, count);
  return evenlySpaced(count, RUNS).flatMap((centre) =>
    Array.from({ length: RUN_ROWS }, (_, row) => centre - RUN_ROWS / 2 + row),
  );
}

/** The sums of products of a tag's last values with each other, and with the value that follows them. */
function laggedProducts(
  { values, tags }: Rows,
  tag: number,
  usable: readonly number[],
): { products: Float64Array; targets: Float64Array } {
  const width = tags.length;
  let aa = 0,
    ab = 0,
    ac = 0,
    bb = 0,
    bc = 0,
    cc = 0,
    ay = 0,
    by = 0,
    cy = 0;
  for (let at = 0; at < usable.length; at++) {
    const cell = usable[at] * width + tag;
    const y = values[cell];
    const a = values[cell - width];
    const b = values[cell - 2 * width];
    const c = values[cell - 3 * width];
    aa += a * a;
    ab += a * b;
    ac += a * c;
    bb += b * b;
    bc += b * c;
    cc += c * c;
    ay += a * y;
    by += b * y;
    cy += c * y;
  }
  return {
    products: Float64Array.of(aa, ab, ac, ab, bb, bc, ac, bc, cc),
    targets: Float64Array.of(ay, by, cy),
  };
}

/**
 * Where a far level can be healthy, as at a new load or in a harmless direction, a tag's weights are held to a sum of
 * 1 so that its level is no innovation. Elsewhere the level counts too, which catches a small step in a noisy tag.
 */
function fitRecurrences({ rows, mayRoam }: MotionInput, usable: readonly number[]): Float64Array {
  const width = rows.tags.length;
  const recurrences = new Float64Array(width * ORDER);
  for (let tag = 0; tag < width; tag++) {
    const { products, targets } = laggedProducts(rows, tag, usable);
    for (let a = 0; a < ORDER; a++) products[a * (ORDER + 1)] += 1e-6 * (usable.length + 1);
    const inverse = invertSymmetric(products, ORDER);
    const [weights, pulls] = [targets, new Float64Array(ORDER).fill(1)].map((side) =>
      multiply(inverse, side, ORDER),
    );
    const lagrange = mayRoam[tag] ? (1 - sumOf(weights)) / sumOf(pulls) : 0;
    recurrences.set(
      weights.map((weight, lag) => weight + lagrange * pulls[lag]),
      tag * ORDER,
    );
  }
  return recurrences;
}

export interface MotionInput {
  readonly rows: Rows;
  readonly breaks: Uint8Array;
  readonly trust: readonly number[];
  readonly floors: Float64Array;
  readonly context: readonly number[];
  readonly mayRoam: readonly boolean[];
  readonly alpha: number;
}

export interface Innovations {
  readonly recurrences: Float64Array;
  readonly table: Float64Array;
  readonly products: Products;
  readonly toPrecision: ToPrecision;
}

/** The listed rows, less what their past predicts. One row of zeros if there are none. */
function innovate(
  { values, tags }: Rows,
  usable: readonly number[],
  recurrences: Float64Array,
): Float64Array {
  const width = tags.length;
  const table = new Float64Array(max(1, usable.length) * width);
  for (let at = 0; at < usable.length; at++) {
    for (let tag = 0, cell = usable[at] * width; tag < width; tag++, cell++) {
      const slot = tag * ORDER;
      table[at * width + tag] =
        values[cell] -
        recurrences[slot] * values[cell - width] -
        recurrences[slot + 1] * values[cell - 2 * width] -
        recurrences[slot + 2] * values[cell - 3 * width];
    }
  }
  return table;
}

export function innovationsOf(input: MotionInput): Innovations {
  const { rows, breaks, trust, floors } = input;
  const width = rows.tags.length;
  const usable = sampledRows(rows.count).filter((row) => {
    for (let lag = 0; lag < ORDER; lag++) if (row === lag || breaks[row - lag]) return false;
    return true;
  });
  const recurrences = fitRecurrences(input, usable);
  const table = innovate(rows, usable, recurrences);
  const toPrecision = plainPrecision(
    floors.map((floor) => differenced(floor) + LEAST_VARIANCE),
    max(1, usable.length),
  );
  return { recurrences, table, products: trimmed(table, width, trust, toPrecision).products, toPrecision };
}

export const weightFor = (context: readonly number[], column: number): number =>
  context.includes(column) ? CONTEXT_WEIGHT : WEIGHT;

export function calibrateMotion(
  { recurrences, table, products, toPrecision }: Innovations,
  { trust, context, alpha }: MotionInput,
): Motion {
  const { squares } = standardiseHeldOut(table, products, trust, toPrecision);
  const caps = Float64Array.from(squares, (own) => CAP_PEAKS * scaleOf(own, alpha, 3 ** 2).span);
  const together = new Float64Array(squares[0].length);
  const averages = new Float64Array(together.length);
  const scales = squares.map((own, column) => {
    const [weight, cap, isWatched] = [weightFor(context, column), caps[column], !context.includes(column)];
    for (let row = 0, average = 1; row < own.length; row++) {
      averages[row] = average += weight * ((own[row] > cap ? cap : own[row]) - average);
      if (isWatched) together[row] += average;
    }
    // One capped row must not reach the healthy peak.
    return scaleOf(averages, alpha * TAG_SHARE, max(LEAST_SPAN, weight * cap));
  });
  const { usual, span } = jointScaleOf(together, alpha, squares.length - context.length, keptBy(WEIGHT));
  const joint = { usual, span: max(span, (WEIGHT * sumOf(caps)) / caps.length) };
  return { recurrences, precision: toPrecision(meanOf(products, trust)), caps, scales: [...scales, joint] };
}
