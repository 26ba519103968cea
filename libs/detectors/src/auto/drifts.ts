import type { AutoModel, View, Wanderer } from './model.ts';

/** The share of a steady ramp's height that an exponential average has reached at its end. */
function rampShare(overMs: number, halfLifeMs: number): number {
  const lags = (overMs * Math.LN2) / halfLifeMs;
  return halfLifeMs > 0 ? 1 - (1 - Math.exp(-lags)) / lags : 1;
}

/** A wandering tag's level follows a drift as fast and as far as it may, and that much goes unseen. */
function followed({ rate, low, high }: Wanderer, overMs: number): number {
  return Math.min(rate * overMs, (high - low) / 2);
}

/** For each tag, the height of the smallest steady ramp that takes some view over the limit by its end. */
export function smallestDrifts(
  { views, width, wanderers }: AutoModel,
  overMs: number,
  limit: number,
): Float64Array {
  return new Float64Array(width).map((_, column) => {
    const sizeIn = ({ precision, sensitivities, halfLifeMs }: View): number =>
      limit /
      (sensitivities[column] * Math.sqrt(precision[column * (width + 1)])) /
      rampShare(overMs, halfLifeMs);
    const wanderer = wanderers.find((each) => each.column === column);
    return Math.min(...views.map(sizeIn)) + (wanderer ? followed(wanderer, overMs) : 0);
  });
}
