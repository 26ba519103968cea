import { valuesAtRank } from './rank.ts';

const { floor, min, sqrt } = Math;

/** NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  // Summing from the first value keeps a constant series exactly constant.
  const origin = values[0];
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] - origin;
  return origin + sum / values.length;
}

/** The sample variance, over n - 1. Zero for fewer than two values. */
export function variance(values: ArrayLike<number>): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += (values[index] - centre) ** 2;
  return sum / (values.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return sqrt(variance(values));
}

/** The p quantile of values in rising order, interpolated linearly. NaN for no values. */
export function sortedQuantile(sorted: ArrayLike<number>, p: number): number {
  const position = p * (sorted.length - 1);
  const below = floor(position);
  const above = min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

/** The p quantile of finite values, interpolated linearly, without a sort. NaN for no values. */
export function quantile(values: ArrayLike<number>, p: number): number {
  if (values.length === 0) return NaN;
  const position = p * (values.length - 1);
  const below = floor(position);
  const [own, next] = valuesAtRank(values instanceof Float64Array ? values : new Float64Array(values), below);
  return own + (position - below) * (next - own);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export interface ColumnMoments {
  readonly means: Float64Array;
  /** Sample standard deviations. */
  readonly deviations: Float64Array;
}

/** The moments of each column of a row-major table of finite values. */
export function columnMoments(values: Float64Array, width: number): ColumnMoments {
  const count = values.length / width;
  const sums = new Float64Array(width);
  for (let start = 0; start < values.length; start += width) {
    for (let column = 0; column < width; column++) sums[column] += values[start + column] - values[column];
  }
  const means = sums.map((sum, column) => values[column] + sum / count);
  const squares = new Float64Array(width);
  for (let start = 0; start < values.length; start += width) {
    for (let column = 0; column < width; column++) {
      const gap = values[start + column] - means[column];
      squares[column] += gap * gap;
    }
  }
  return { means, deviations: squares.map((sum) => (count > 1 ? sqrt(sum / (count - 1)) : 0)) };
}
