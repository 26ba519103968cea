import type { Rows } from '@prodrome/sdk';
import type { Regression } from './model.ts';
import { weightOf } from './steps.ts';

const { min, max } = Math;

/** Pairs are formed among this many context tags, since their number grows with the square. */
const MAX_PAIRED = 4;

export type Design = Pick<Regression, 'context' | 'lows' | 'highs' | 'knots' | 'lagsMs'>;

/** The terms' order is: a constant, the context tags, their lags, then splines and products. */
export function termCounts({ context, knots, lagsMs }: Design): {
  straight: number;
  lagged: number;
  all: number;
} {
  const paired = min(MAX_PAIRED, context.length);
  const straight = 1 + context.length;
  const lagged = straight + lagsMs.length * context.length;
  const splines = knots.reduce((sum, { length }) => sum + max(0, length - 2), 0);
  return { straight, lagged, all: lagged + splines + (paired * (paired - 1)) / 2 };
}

const cube = (value: number): number => (value > 0 ? value * value * value : 0);

/** A natural cubic spline's terms, which go on straight past the last knots (Hastie et al. 2009, section 5.2.1). */
function writeSpline(knots: readonly number[], value: number, terms: Float64Array, at: number): number {
  const last = knots.length - 1;
  if (last < 2) return at;
  const beyond = cube(value - knots[last]);
  const end = (cube(value - knots[last - 1]) - beyond) / (knots[last] - knots[last - 1]);
  for (let knot = 0; knot < last - 1; knot++)
    terms[at++] = (cube(value - knots[knot]) - beyond) / (knots[last] - knots[knot]) - end;
  return at;
}

/**
 * What the regression reads of each row. A lag's term is the tag less its average, which is zero in steady
 * running. Advances `averages`, which are laid out by lag, then by context tag.
 */
export function termsOf(
  design: Design,
  rows: Rows,
  steps: Float64Array,
  averages: Float64Array,
): Float64Array {
  const { context, lows, highs, knots, lagsMs } = design;
  const [width, count, paired] = [rows.tags.length, context.length, min(MAX_PAIRED, context.length)];
  const terms = new Float64Array(rows.count * termCounts(design).all);
  const held = new Float64Array(count);
  const weights = new Float64Array(lagsMs.length);
  for (let row = 0, at = 0; row < rows.count; row++) {
    if (row === 0 || steps[row] !== steps[row - 1])
      for (let lag = 0; lag < weights.length; lag++) weights[lag] = weightOf(steps[row], lagsMs[lag]);
    terms[at++] = 1;
    for (let tag = 0; tag < count; tag++) {
      // Held to within a range's width of the range, so that a wild value leaves no long trail.
      const reach = highs[tag] - lows[tag];
      terms[at++] = held[tag] = min(
        highs[tag] + reach,
        max(lows[tag] - reach, rows.values[row * width + context[tag]]),
      );
    }
    for (let lag = 0, cell = 0; lag < weights.length; lag++) {
      const weight = weights[lag];
      for (let tag = 0; tag < count; tag++, cell++) {
        averages[cell] = (1 - weight) * averages[cell] + weight * held[tag];
        terms[at++] = held[tag] - averages[cell];
      }
    }
    for (let tag = 0; tag < count; tag++) at = writeSpline(knots[tag], held[tag], terms, at);
    for (let a = 0; a < paired; a++) for (let b = 0; b < a; b++) terms[at++] = held[a] * held[b];
  }
  return terms;
}
