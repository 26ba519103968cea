import { median } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';

/** The time since the row before each, Infinity where there is none or time has run backwards. */
export function stepsOf({ times }: Rows, lastTime: number): Float64Array {
  const steps = new Float64Array(times.length);
  for (let row = 0; row < times.length; row++) {
    const step = times[row] - (row > 0 ? times[row - 1] : lastTime);
    steps[row] = step >= 0 ? step : Infinity;
  }
  return steps;
}

/** Marks with 1 each row that follows a break in time. */
export function breaksOf({ segmentStarts }: Rows, steps: Float64Array): Uint8Array {
  const breaks = new Uint8Array(steps.length);
  for (let row = 0; row < steps.length; row++) if (steps[row] === Infinity) breaks[row] = 1;
  for (const row of segmentStarts) breaks[row] = 1;
  return breaks;
}

export function usualStep(steps: Float64Array, breaks: Uint8Array): number {
  const kept = new Float64Array(steps.length);
  let count = 0;
  for (let row = 0; row < steps.length; row++) if (!breaks[row] && steps[row] > 0) kept[count++] = steps[row];
  return median(kept.subarray(0, count)) || 1;
}

/** The weight of a new value in an exponential average. */
export const weightOf = (stepMs: number, halfLifeMs: number): number =>
  halfLifeMs > 0 ? 1 - 2 ** (-stepMs / halfLifeMs) : 1;

/** The share of independent rows' variance that an exponential average keeps. */
export const keptBy = (weight: number): number => weight / (2 - weight);
