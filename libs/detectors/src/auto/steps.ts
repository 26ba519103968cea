import type { Rows } from '@prodrome/sdk';

/** The time since the row before each, Infinity where there is none or time has run backwards. */
export function stepsOf({ times }: Rows, lastTime: number): Float64Array {
  return times.map((time, row) => {
    const step = time - (row > 0 ? times[row - 1] : lastTime);
    return step >= 0 ? step : Infinity;
  });
}

/** Marks with 1 each row that follows a break in time. */
export function breaksOf({ segmentStarts }: Rows, steps: Float64Array): Uint8Array {
  const breaks = Uint8Array.from(steps, (step) => (step === Infinity ? 1 : 0));
  for (const row of segmentStarts) breaks[row] = 1;
  return breaks;
}

/** The weight of a new value in an exponential average. */
export const weightOf = (stepMs: number, halfLifeMs: number): number =>
  halfLifeMs > 0 ? 1 - 2 ** (-stepMs / halfLifeMs) : 1;

/** The share of independent rows' variance that an exponential average keeps. */
export const keptBy = (weight: number): number => weight / (2 - weight);
