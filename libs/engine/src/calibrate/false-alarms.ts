import type { Rows } from '@prodrome/sdk';
import { judgeRow, newJudgeState } from '../alarm/judge.ts';
import type { ScoringModel, TrainingReport } from '../model.ts';
import { startFlags } from '../prepare/gaps.ts';
import type { Calibration } from './calibrate.ts';

export const MONTH_MS = 30 * 86_400_000;

/** Runs the alarm rule over the calibration scores. */
export function expectedFalseAlarms(
  model: ScoringModel,
  rows: Rows,
  { scores, expected, healthyRows }: Calibration,
): TrainingReport['falseAlarms'] {
  const { limit, scaling, profiles } = model;
  const width = rows.tags.length;
  const starts = startFlags(rows);
  const residuals = new Float64Array(width).fill(NaN);
  const tested =
    model.settings.alarm.test === 'limit'
      ? []
      : Array.from(residuals.keys()).filter((column) => profiles[scaling.columns[column]].role === 'watched');
  let state = newJudgeState(model);
  const counts = { all: 0, allInAlarm: 0, scored: 0, exceeding: 0, inAlarm: 0, raised: 0 };
  for (let row = 0; row < rows.count; row++) {
    if (starts[row]) state = newJudgeState(model);
    if (Number.isNaN(scores[row])) continue;
    for (const column of tested)
      residuals[column] = rows.values[row * width + column] - expected[row * width + column];
    const wasOn = state.warning.on;
    judgeRow(model, state, { time: rows.times[row], score: scores[row], limit, residuals });
    counts.all++;
    if (state.warning.on) counts.allInAlarm++;
    if (healthyRows[counts.scored] !== row) continue;
    counts.scored++;
    if (scores[row] > limit) counts.exceeding++;
    if (state.warning.on) counts.inAlarm++;
    if (state.warning.on && !wasOn) counts.raised++;
  }
  return {
    exceedRate: counts.exceeding / counts.scored,
    alarmRate: counts.inAlarm / counts.scored,
    perMonth: (counts.raised * MONTH_MS) / (counts.scored * model.intervalMs),
    alarmRateWithSuspects: counts.allInAlarm / counts.all,
  };
}
