import { mean, standardDeviation } from '@prodrome/numerics';
import type { Detector, Rows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import type { ScoredRows } from '../score/score-rows.ts';
import { chooseTrials, scoreChanged } from './trials.ts';

const TRIALS = 6;
/** Rows scored for all tags together, which bounds the cost. */
const ROW_BUDGET = 4000;
const MIN_TRIAL_ROWS = 10;

function upperReach(parts: readonly ScoredRows[]): number {
  const scores = parts.flatMap(({ score }) => [...score]).filter((score) => !Number.isNaN(score));
  return scores.length > 1 ? mean(scores) + 3 * standardDeviation(scores) : NaN;
}

/** How much higher healthy rows score with each tag estimated from the others. `rows` has the model's tags. */
export function measureLimitRaises(detector: Detector, model: ScoringModel, rows: Rows): Float64Array {
  const { columns } = model.scaling;
  const length = Math.min(
    Math.max(MIN_TRIAL_ROWS, Math.floor(ROW_BUDGET / TRIALS / columns.length)),
    Math.ceil(rows.count / TRIALS),
  );
  const trials = chooseTrials(detector, model, rows, TRIALS, length);
  const reach = upperReach(trials.map(({ baseline }) => baseline));
  return Float64Array.from(columns, (tag) => {
    const without = trials.map((trial) =>
      scoreChanged(detector, model, trial, { tag, rows: length, addAt: () => NaN }),
    );
    return Math.max(0, upperReach(without) - reach) || 0;
  });
}
