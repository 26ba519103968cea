import { multiply } from '@prodrome/numerics';
import type { Rows, ScoreResult } from '@prodrome/sdk';
import { recall } from './memory.ts';
import type { AutoModel } from './model.ts';
import { Monitor } from './monitor.ts';
import { report } from './report.ts';
import { newState, type AutoState } from './state.ts';
import { breaksOf, stepsOf } from './steps.ts';
import { termCounts, termsOf } from './terms.ts';

/** Each watched tag less what the context predicts, and zero for the context tags. Advances the lags. */
export function regress(
  { regression, width }: AutoModel,
  rows: Rows,
  steps: Float64Array,
  lags: Float64Array,
): Float64Array {
  const residuals = multiply(
    termsOf(regression, rows, steps, lags),
    regression.weights,
    termCounts(regression).all,
  );
  for (let cell = 0; cell < residuals.length; cell++) residuals[cell] = rows.values[cell] - residuals[cell];
  for (const column of regression.context)
    for (let cell = column; cell < residuals.length; cell += width) residuals[cell] = 0;
  return residuals;
}

export function scoreAuto(
  model: AutoModel,
  rows: Rows,
  previous?: AutoState,
): ScoreResult<AutoState | undefined> {
  const statistic = new Float64Array(rows.count);
  const [expected, contributions, tagScores] = [0, 1, 2].map(() => new Float64Array(rows.values.length));
  const scores = { statistic, expected, contributions, tagScores };
  if (rows.count === 0) return { ...scores, state: previous };

  let state = previous ? structuredClone(previous) : newState(model);
  const steps = stepsOf(rows, state.time);
  const breaks = breaksOf(rows, steps);
  const { lags } = state;
  const residuals = regress(model, rows, steps, lags);
  recall(model, rows, residuals);
  let monitor = new Monitor(model, state);
  for (let row = 0; row < rows.count; row++) {
    // Where time runs backwards, nothing that was seen before still holds.
    if (steps[row] === Infinity && !Number.isNaN(state.time))
      monitor = new Monitor(model, (state = { ...newState(model), lags }));
    monitor.advance(rows, row, residuals, steps[row], breaks[row] === 1);
    report(monitor, rows, row, scores);
  }
  return { ...scores, state };
}
