import { median, multiply } from '@prodrome/numerics';
import { gaugeFrom } from './gauge.ts';
import { momentsOf, robustSpread } from './spread.ts';

const { floor, max, sqrt } = Math;

const STRETCHES = 20;
const MIN_STRETCH_ROWS = 40;
/** A stretch is wild when some column varies this many times more in it than in a typical stretch. */
const WILD_FACTOR = 10;

/**
 * Finds the wild stretches of the residuals, and returns what scales them down in a table of the same shape. A
 * warm-up or a fault in the training rows would otherwise teach the gauges that its tags are noisy. What recurs in
 * most stretches, such as load ramps, stays.
 */
export function createCalmer(residuals: Float64Array, size: number): (table: Float64Array) => Float64Array {
  const count = residuals.length / size;
  if (count < STRETCHES * MIN_STRETCH_ROWS) return (table) => table;
  const edge = (stretch: number): number => size * floor((stretch * count) / STRETCHES);
  const pulls = multiply(
    residuals,
    gaugeFrom(momentsOf(robustSpread(residuals, size)), size, []).precision,
    size,
  );
  const energies = Array.from({ length: STRETCHES }, (_, stretch) => {
    const sums = new Float64Array(size);
    for (let cell = edge(stretch), end = edge(stretch + 1); cell < end; cell++)
      sums[cell % size] += pulls[cell] ** 2;
    return sums;
  });
  const typical = energies[0].map((_, column) => median(energies.map((sums) => sums[column])));
  const excesses = energies.map((sums) =>
    max(...sums.map((sum, column) => (typical[column] > 0 ? sum / typical[column] : 0))),
  );
  return (table) => {
    const calmed = table.slice();
    excesses.forEach((excess, stretch) => {
      if (excess <= WILD_FACTOR) return;
      for (let cell = edge(stretch), end = edge(stretch + 1); cell < end; cell++)
        calmed[cell] /= sqrt(excess);
    });
    return calmed;
  };
}
