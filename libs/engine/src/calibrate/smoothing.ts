import type { ScoringModel } from '../model.ts';

export type SmoothingModel = Pick<ScoringModel, 'smoothRows' | 'usualScore' | 'settings'>;

/** The exponential average alone, or the rows of the trailing mean. Empty at a fresh start. */
export type SmoothingState = number[];

/**
 * Takes in one statistic and gives the score. A fresh average starts from the usual score, since starting from
 * the first row would make the first scores of every segment noisier than those that set the limit.
 */
export function smoothNext(
  { smoothRows, usualScore, settings }: SmoothingModel,
  state: SmoothingState,
  statistic: number,
): number {
  if (smoothRows === 1) return statistic;
  if (settings.smoothing === 'exponential') {
    const last = state[0] ?? usualScore;
    return (state[0] = last + (2 / (smoothRows + 1)) * (statistic - last));
  }
  if (state.push(statistic) > smoothRows) state.shift();
  let sum = (smoothRows - state.length) * usualScore;
  for (const value of state) sum += value;
  return sum / smoothRows;
}

/** Smooths whole segments. A NaN stays NaN and is passed over. */
export function smoothAll(model: SmoothingModel, statistic: Float64Array, starts: Uint8Array): Float64Array {
  const state: SmoothingState = [];
  return statistic.map((value, row) => {
    if (starts[row]) state.length = 0;
    return Number.isNaN(value) ? NaN : smoothNext(model, state, value);
  });
}
