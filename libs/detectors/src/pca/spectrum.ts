import type { Curve, FitContext } from '@prodrome/sdk';

/** An eigenvalue under this share of the largest is rounding error. */
const NEGLIGIBLE = 1e-10;
const CURVE_POINTS = 50;

/** The share of variance that the first 1, 2, ... components explain, for those that have any. */
export function cumulativeShares(eigenvalues: Float64Array): number[] {
  const real = [...eigenvalues].filter((value) => value > NEGLIGIBLE * Math.max(eigenvalues[0], 1));
  const total = real.reduce((sum, value) => sum + value, 0);
  let sum = 0;
  return real.map((value) => (sum += value) / total);
}

/** How many components to keep, at most `most`. */
export function componentCount(
  shares: readonly number[],
  { components, variance }: { components?: number; variance: number },
  most: number,
  context: FitContext,
): number {
  const wanted = components ?? shares.findIndex((share) => share >= variance) + 1;
  const count = Math.min(wanted, shares.length, most);
  if (components !== undefined && count < components) {
    context.notice(`${count} components are kept, not ${components}: the training rows allow no more.`);
  }
  return count;
}

export function varianceCurves({ shares }: { readonly shares: readonly number[] }): Curve[] {
  const y = shares.slice(0, CURVE_POINTS);
  const x = y.map((_, index) => index + 1);
  return y.length > 0 ? [{ title: 'Variance explained', xLabel: 'Components', yLabel: 'Share', x, y }] : [];
}
