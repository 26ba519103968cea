import { columnOf, evenlySpaced, gatherRows, invertSymmetric, multiply, quantile } from '@prodrome/numerics';
import { HOUR_MS, type Rows } from '@prodrome/sdk';
import type { Regression } from './model.ts';
import { FOLDS, foldOf, meanOf, partsOf, productsOf, rowsIn, withoutFold, type Products } from './moments.ts';
import { termCounts, termsOf, type Design } from './terms.ts';

const { log, max, min } = Math;

/** Each lag is four times the last, which is close enough for a mix of them to mimic any lag between. */
const LAG_ROWS = [1.5, 6, 24, 96, 384, 1536];
/** No machine's heat lags its load by more, and longer averages would explain away the seasons by chance. */
const MAX_LAG_MS = 16 * HOUR_MS;
/** A lag needs a history this many times as long, or it cannot be told from slow noise. */
const HISTORY_LAGS = 50;
const KNOTS = 5;
/** Ridge penalties for the lags and for the curved terms, from which cross validation picks one pair. */
const PENALTIES = [1e-5, 1e-3, 1e-1, 1e6];
const STRAIGHT_PENALTY = 1e-5;

function designOf(rows: Rows, context: readonly number[], intervalMs: number): Design {
  const columns = context.map((column) => columnOf(rows.values, rows.tags.length, column));
  const lagsMs = LAG_ROWS.filter((lag) => lag * HISTORY_LAGS <= rows.count && lag * intervalMs <= MAX_LAG_MS);
  return {
    context,
    lows: Float64Array.from(columns, (values) => quantile(values, 0)),
    highs: Float64Array.from(columns, (values) => quantile(values, 1)),
    knots: columns.map((values) => {
      const [low, high] = [quantile(values, 0.01), quantile(values, 0.99)];
      return high > low
        ? Array.from({ length: KNOTS }, (_, knot) => low + ((high - low) * knot) / (KNOTS - 1))
        : [];
    }),
    lagsMs: context.length > 0 ? lagsMs.map((lag) => lag * intervalMs) : [],
  };
}

function zeroColumns(table: Float64Array, width: number, columns: readonly number[]): void {
  for (const column of columns) for (let cell = column; cell < table.length; cell += width) table[cell] = 0;
}

/** Each watched tag less what the terms predict, and zero for the context tags. */
export function residualsOf(
  design: Design,
  weights: Float64Array,
  terms: Float64Array,
  values: Float64Array,
  out?: Float64Array,
): Float64Array {
  const size = termCounts(design).all;
  const residuals = multiply(terms, weights, size, out);
  for (let cell = 0; cell < residuals.length; cell++) residuals[cell] = values[cell] - residuals[cell];
  zeroColumns(residuals, weights.length / size, design.context);
  return residuals;
}

/** The training rows, ready for a regression on any of their parts. */
export interface Problem {
  readonly design: Design;
  readonly count: number;
  readonly terms: Float64Array;
  readonly values: Float64Array;
  readonly width: number;
  readonly gram: Products;
  /** The context tags are not predicted, so their columns are zero. */
  readonly cross: Products;
}

export function poseProblem(
  rows: Rows,
  context: readonly number[],
  steps: Float64Array,
  intervalMs: number,
): Problem {
  const { count, values } = rows;
  const width = rows.tags.length;
  const design = designOf(rows, context, intervalMs);
  const terms = termsOf(design, rows, steps, new Float64Array(design.lagsMs.length * context.length));
  const cross = productsOf(terms, values, count);
  for (const sums of cross.sums) zeroColumns(sums, width, context);
  return { design, count, terms, values, width, gram: productsOf(terms, terms, count), cross };
}

export type Penalty = readonly [lags: number, curves: number];

export function solveWeights(
  { design, gram, cross }: Problem,
  [lags, curves]: Penalty,
  trust: readonly number[],
): Float64Array {
  const { straight, lagged, all } = termCounts(design);
  const normal = meanOf(gram, trust);
  for (let term = 1; term < all; term++) {
    // A lag's term is on its tag's scale already. One that hardly moved has earned no large weight.
    const scale = term < lagged ? 1 : max(1e-3, normal[term * (all + 1)] - normal[term] ** 2);
    normal[term * (all + 1)] += scale * (term < straight ? STRAIGHT_PENALTY : term < lagged ? lags : curves);
  }
  normal[0] += 1e-12;
  return multiply(invertSymmetric(normal, all), meanOf(cross, trust), all);
}

/** The residuals of at most `most` evenly spaced rows. */
export function sampleResiduals(
  { design, count, terms, values, width }: Problem,
  weights: Float64Array,
  most: number,
): Float64Array {
  const rows = evenlySpaced(count, most);
  return residualsOf(
    design,
    weights,
    gatherRows(terms, terms.length / count, rows),
    gatherRows(values, width, rows),
  );
}

export function heldOutResiduals(problem: Problem, penalty: Penalty, trust: readonly number[]): Float64Array {
  const { design, count, terms, values } = problem;
  const weights = Array.from({ length: FOLDS }, (_, fold) =>
    solveWeights(problem, penalty, withoutFold(trust, fold)),
  );
  const residuals = new Float64Array(values.length);
  partsOf(count).forEach((range, part) => {
    const inPart = (table: Float64Array): Float64Array => rowsIn(table, table.length / count, range);
    residualsOf(design, weights[foldOf(part)], inPart(terms), inPart(values), inPart(residuals));
  });
  return residuals;
}

/** The penalties under which held-out parts are predicted best, by the geometric mean over tags and parts. */
export function choosePenalty(problem: Problem, trust: readonly number[]): Penalty {
  const { design, count, values, width, gram, cross } = problem;
  if (design.context.length === 0) return [0, 0];
  const size = termCounts(design).all;
  const squares = partsOf(count).map(({ start, end }) => {
    const sums = new Float64Array(width);
    for (let cell = start * width; cell < end * width;)
      for (let column = 0; column < width; column++, cell++) sums[column] += values[cell] * values[cell];
    zeroColumns(sums, width, design.context);
    return sums;
  });
  const errorOf = (penalty: Penalty): number => {
    const byFold = Array.from({ length: FOLDS }, (_, fold) =>
      solveWeights(problem, penalty, withoutFold(trust, fold)),
    );
    const errors = new Float64Array(width);
    squares.forEach((own, part) => {
      const weights = byFold[foldOf(part)];
      const fitted = multiply(gram.sums[part], weights, size);
      const products = cross.sums[part];
      for (let column = 0; column < width; column++) {
        let error = errors[column] + trust[part] * own[column];
        for (let cell = column; cell < weights.length; cell += width)
          error += trust[part] * weights[cell] * (fitted[cell] - 2 * products[cell]);
        errors[column] = error;
      }
    });
    return errors.reduce((sum, error) => sum + log(max(1e-9, error)), 0);
  };
  const best = (penalties: Penalty[]): Penalty => {
    const errors = penalties.map(errorOf);
    return penalties[errors.indexOf(min(...errors))];
  };
  const [lags] = best(PENALTIES.map((own) => [own, PENALTIES[1]]));
  return best(PENALTIES.map((curves) => [lags, curves]));
}

/** Context tags × tags: the straight line that comes closest to each tag's whole response. */
export function slopesOf(problem: Problem, trust: readonly number[]): Float64Array {
  const { width } = problem;
  const { straight } = termCounts(problem.design);
  return solveWeights(problem, [1e-3, 1e6], trust).slice(width, straight * width);
}

export function describeRegression(
  problem: Problem,
  penalty: Penalty,
  { trust, slopes }: { trust: readonly number[]; slopes: Float64Array },
): Regression {
  const { design, width, gram } = problem;
  const { straight, all } = termCounts(design);
  const drivers = design.context.length;
  const weights = solveWeights(problem, penalty, trust);
  const moments = meanOf(gram, trust);
  const lagEffects = new Float64Array(design.lagsMs.length * width).map((_, cell) => {
    const [first, column] = [straight + Math.floor(cell / width) * drivers, cell % width];
    let variance = 0;
    for (let a = first; a < first + drivers; a++)
      for (let b = first; b < first + drivers; b++)
        variance += weights[a * width + column] * moments[a * all + b] * weights[b * width + column];
    return variance;
  });
  return { ...design, weights, effects: slopes.map((slope) => slope * slope), lagEffects };
}
