import type { Rows, ScoreResult } from '@prodrome/sdk';
import { recall } from './memory.ts';
import type { AutoModel } from './model.ts';
import { Monitor } from './monitor.ts';
import { residualsOf } from './regression.ts';
import { report } from './report.ts';
import { copyState, newState, type AutoState } from './state.ts';
import { breaksOf, stepsOf } from './steps.ts';
import { termsOf } from './terms.ts';

/** The rows' residuals. Advances the lags. */
export function regress(
  { regression }: AutoModel,
  rows: Rows,
  steps: Float64Array,
  lags: Float64Array,
): Float64Array {
  return residualsOf(regression, regression.weights, termsOf(regression, rows, steps, lags), rows.values);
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

  let state = previous ? copyState(previous) : newState(model);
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
