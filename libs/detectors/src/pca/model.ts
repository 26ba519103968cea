import {
  columnMoments,
  covariance,
  multiply,
  normalQuantile,
  symmetricEigen,
  transpose,
} from '@prodrome/numerics';
import { InputError, type FitContext, type Scores } from '@prodrome/sdk';
import type { PcaParams } from './params.ts';
import { componentCount, cumulativeShares } from './spectrum.ts';

const { max, sqrt } = Math;

/** The decomposition takes time as the cube of this. */
const MAX_COLUMNS = 2000;
/** Keeps Q finite in the combined index when the tags are exactly collinear. */
const MIN_Q_LIMIT = 1e-6;
const BALANCE_QUANTILE = normalQuantile(0.99);
const BLOCK_ROWS = 2048;

export interface PcaModel {
  readonly means: Float64Array;
  /** One unit vector a row. */
  readonly axes: Float64Array;
  /** The same, one a column. */
  readonly loadings: Float64Array;
  /** The statistic is the squared length of the scores times these, plus the residual times `residualScale`. */
  readonly scoreScales: Float64Array;
  readonly residualScale: number;
  readonly shares: number[];
}

/** The 99% point of Σ λ z², by Box's scaled chi-square and Wilson and Hilferty's cube. */
function nominalLimit(lambdas: Float64Array): number {
  const sum = lambdas.reduce((total, lambda) => total + lambda, 0);
  if (!(sum > 0)) return 0;
  const spread = (2 / 9) * lambdas.reduce((total, lambda) => total + (lambda / sum) ** 2, 0);
  return sum * (1 - spread + BALANCE_QUANTILE * sqrt(spread)) ** 3;
}

/** The combined index divides T² and Q each by its own nominal limit, so that neither drowns the other. */
function weights(
  statistic: PcaParams['statistic'],
  kept: Float64Array,
  rest: Float64Array,
): [number, number] {
  if (statistic === 't2') return [1, 0];
  if (statistic === 'q') return [0, 1];
  return [1 / max(1, nominalLimit(kept.map(() => 1))), 1 / max(MIN_Q_LIMIT, nominalLimit(rest))];
}

export function refuseTooWide(columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  throw new InputError(
    `PCA takes at most ${MAX_COLUMNS} columns, and this has ${columns}. Use fewer tags or lags.`,
  );
}

export function fitPca(
  values: Float64Array,
  width: number,
  params: PcaParams,
  context: FitContext,
): PcaModel {
  refuseTooWide(width);
  context.progress(0);
  const matrix = covariance(values, width);
  context.progress(0.5);
  const eigen = symmetricEigen(matrix, width);
  const shares = cumulativeShares(eigen.values);
  // With every component kept, Q is zero and each tag is its own expected value.
  const count = componentCount(shares, params, params.statistic === 't2' ? width : width - 1, context);
  const kept = eigen.values.slice(0, count);
  const rest = eigen.values.slice(count, shares.length);
  const [t2Weight, qWeight] = weights(params.statistic, kept, rest);
  const axes = eigen.vectors.slice(0, count * width);
  return {
    means: columnMoments(values, width).means,
    axes,
    loadings: transpose(axes, width),
    scoreScales: kept.map((lambda) => sqrt(t2Weight / lambda)),
    residualScale: sqrt(qWeight),
    shares,
  };
}

/** Each centred row's part within the kept components: as it is, and weighted for the statistic. */
function project({ means, axes, loadings, scoreScales }: PcaModel, centred: Float64Array): Float64Array[] {
  const count = scoreScales.length;
  if (count === 0) return [new Float64Array(centred.length), new Float64Array(centred.length)];
  const scores = multiply(centred, loadings, means.length);
  const weighted = scores.map((score, cell) => score * scoreScales[cell % count]);
  return [multiply(scores, axes, count), multiply(weighted, axes, count)];
}

/** The contributions' squares sum to the statistic. */
export function scorePca(model: PcaModel, values: Float64Array): Required<Scores> {
  const { means, residualScale } = model;
  const width = means.length;
  const statistic = new Float64Array(values.length / width);
  const expected = new Float64Array(values.length);
  const contributions = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += BLOCK_ROWS * width) {
    const block = values.subarray(start, start + BLOCK_ROWS * width);
    const centred = block.map((value, cell) => value - means[cell % width]);
    const [within, weighted] = project(model, centred);
    for (let cell = 0, row = start / width; cell < block.length; row++) {
      for (let tag = 0; tag < width; tag++, cell++) {
        const part = weighted[cell] + residualScale * (centred[cell] - within[cell]);
        expected[start + cell] = means[tag] + within[cell];
        contributions[start + cell] = part;
        statistic[row] += part * part;
      }
    }
  }
  return { statistic, expected, contributions };
}
