import { normalCdf, normalDensity, normalQuantile } from './normal.ts';
import { sortedQuantile, standardDeviation } from './statistics.ts';

const { abs } = Math;

/** In bandwidths. Farther values count as wholly above or below: Φ(-8.5) is 1e-17. */
const KERNEL_REACH = 8.5;

function solveQuantile(sorted: Float64Array, bandwidth: number, p: number): number {
  const shift = bandwidth * normalQuantile(p);
  let low = sorted[0] + shift;
  let high = sorted[sorted.length - 1] + shift;
  let guess = sortedQuantile(sorted, p) + shift / 2;
  for (let round = 0; round < 200; round++) {
    if (!(guess > low && guess < high)) guess = (low + high) / 2;
    let excess = -p * sorted.length;
    let slope = 0;
    for (let index = 0; index < sorted.length; index++) {
      const z = (guess - sorted[index]) / bandwidth;
      if (z < -KERNEL_REACH) break;
      if (z > KERNEL_REACH) excess += 1;
      else {
        excess += normalCdf(z);
        slope += normalDensity(z);
      }
    }
    if (excess === 0) break;
    if (excess < 0) low = guess;
    else high = guess;
    const step = (bandwidth * excess) / slope;
    if (abs(step) < 1e-6 * bandwidth) return guess - step;
    guess -= step;
  }
  return guess > low && guess < high ? guess : (low + high) / 2;
}

/** Several quantiles for the cost of one sort. See `kdeQuantile`. */
export function kdeQuantiles(values: ArrayLike<number>, probabilities: readonly number[]): number[] {
  const sorted = new Float64Array(values).sort();
  const bandwidth = 1.06 * standardDeviation(sorted) * sorted.length ** -0.2;
  return probabilities.map((p) =>
    bandwidth > 0 ? solveQuantile(sorted, bandwidth, p) : sortedQuantile(sorted, p),
  );
}

/**
 * The p quantile of a Gaussian kernel density estimate of finite values, with bandwidth 1.06 s n^(-1/5).
 * Equal values give that value, and no values give NaN.
 */
export function kdeQuantile(values: ArrayLike<number>, p: number): number {
  return kdeQuantiles(values, [p])[0];
}
