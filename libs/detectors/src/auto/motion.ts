import { evenlySpaced, gatherRows, invertSymmetric, multiply } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Motion } from './model.ts';
import { meanOf, productsOf, type Products } from './moments.ts';
import { jointScaleOf, scaleOf } from './scale.ts';
import { plainPrecision, standardiseHeldOut, trimmed, type ToPrecision } from './spread.ts';
import { keptBy } from './steps.ts';

const { max, min } = Math;

/** Each tag is predicted from this many of its last values. */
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

/**
 * Where a far level can be healthy, as at a new load or in a harmless direction, a tag's weights are held to a sum of
 * 1 so that its level is no innovation. Elsewhere the level counts too, which catches a small step in a noisy tag.
 */
function fitRecurrences(
  { rows: { values, tags }, mayRoam }: MotionInput,
  usable: readonly number[],
): Float64Array {
  const width = tags.length;
  const recurrences = new Float64Array(width * ORDER);
  for (let tag = 0; tag < width; tag++) {
    const [products, targets] = [new Float64Array(ORDER * ORDER), new Float64Array(ORDER)];
    for (const row of usable) {
      const cell = row * width + tag;
      for (let a = 0; a < ORDER; a++) {
        const past = values[cell - (a + 1) * width];
        targets[a] += past * values[cell];
        for (let b = 0; b < ORDER; b++) products[a * ORDER + b] += past * values[cell - (b + 1) * width];
      }
    }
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

export function innovationsOf(input: MotionInput): Innovations {
  const { rows, breaks, trust, floors } = input;
  const width = rows.tags.length;
  const usable = sampledRows(rows.count).filter(
    (row) => row >= ORDER && !breaks.subarray(row - ORDER + 1, row + 1).includes(1),
  );
  const recurrences = fitRecurrences(input, usable);
  const table = usable.length > 0 ? gatherRows(rows.values, width, usable) : new Float64Array(width);
  usable.forEach((row, at) => {
    for (let tag = 0; tag < width; tag++)
      for (let lag = 0; lag < ORDER; lag++)
        table[at * width + tag] -=
          recurrences[tag * ORDER + lag] * rows.values[(row - lag - 1) * width + tag];
  });
  const toPrecision = plainPrecision(
    floors.map((floor) => differenced(floor) + LEAST_VARIANCE),
    max(1, usable.length),
  );
  const calm = trimmed(table, width, trust, toPrecision).table;
  return { recurrences, table, products: productsOf(calm, calm, table.length / width), toPrecision };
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
  const scales = squares.map((own, column) => {
    const weight = weightFor(context, column);
    let average = 1;
    const averages = own.map((square) => (average += weight * (min(caps[column], square) - average)));
    if (!context.includes(column)) averages.forEach((value, row) => (together[row] += value));
    // One capped row must not reach the healthy peak.
    return scaleOf(averages, alpha * TAG_SHARE, max(LEAST_SPAN, weight * caps[column]));
  });
  const { usual, span } = jointScaleOf(together, alpha, squares.length - context.length, keptBy(WEIGHT));
  const joint = { usual, span: max(span, (WEIGHT * sumOf(caps)) / caps.length) };
  return { recurrences, precision: toPrecision(meanOf(products, trust)), caps, scales: [...scales, joint] };
}
