const { abs, ceil, exp, log, sqrt, PI } = Math;

const PEAK_DENSITY = 1 / sqrt(2 * PI);
/** The series loses digits above this, and the continued fraction is slow below it. */
const SERIES_REACH = 3;

export const normalDensity = (x: number): number => PEAK_DENSITY * exp(-0.5 * x * x);

/** The share of the distribution above a non-negative x. */
function upperTail(x: number): number {
  if (x < SERIES_REACH) {
    let sum = 0;
    for (let term = x, odd = 3; sum + term !== sum; odd += 2) {
      sum += term;
      term *= (x * x) / odd;
    }
    return 0.5 - normalDensity(x) * sum;
  }
  let fraction = x;
  for (let depth = 12 + ceil(400 / (x * x)); depth > 0; depth--) fraction = x + depth / fraction;
  return normalDensity(x) / fraction;
}

/** Φ, good to about 12 significant digits far into the lower tail. */
export function normalCdf(x: number): number {
  return x < 0 ? upperTail(-x) : 1 - upperTail(x);
}

/** The inverse of Φ. */
export function normalQuantile(p: number): number {
  if (!(p > 0 && p < 1)) return p === 0 ? -Infinity : p === 1 ? Infinity : NaN;
  if (p === 0.5) return 0;
  const tail = p < 0.5 ? p : 1 - p;
  // The tail's logarithm is concave, so Newton's steps from this upper bound fall straight to the root.
  let x = sqrt(-2 * log(2 * tail));
  for (let round = 0; round < 50; round++) {
    const area = upperTail(x);
    const step = (log(area / tail) * area) / normalDensity(x);
    x += step;
    if (abs(step) < 1e-9) break;
  }
  return p < 0.5 ? -x : x;
}
