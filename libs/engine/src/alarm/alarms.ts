import type { Rows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import { canAlarm, isOut, type ScoreColumns } from '../results.ts';
import { addToTally, newTally, type Tally } from './tally.ts';
import { judgeRow, newJudgeState, type JudgeState } from './judge.ts';
import type { AlarmRow } from './second-look.ts';
import { newEvidence } from './sensor-check.ts';

export interface AlarmState {
  judge: JudgeState;
  /** The highest score among the rows that are raising an alarm. */
  risingPeak: number;
  open: Tally | null;
}

export const newAlarmState = (model: ScoringModel): AlarmState => ({
  judge: newJudgeState(model),
  risingPeak: -Infinity,
  open: null,
});

export interface Alarms {
  readonly alarm: Uint8Array;
  /** Every alarm that these rows added to or ended, in order. */
  readonly tallies: Tally[];
  readonly alarmRows: AlarmRow[];
}

function readResiduals(
  model: ScoringModel,
  rows: Rows,
  scored: ScoreColumns,
  row: number,
  into: Float64Array,
): void {
  const { columns, deviations } = model.scaling;
  for (let column = 0; column < columns.length; column++) {
    const index = row * model.tags.length + columns[column];
    const counts = model.profiles[columns[column]].role === 'watched' && !isOut(scored.tagStatus[index]);
    into[column] = counts ? (rows.values[index] - scored.expected[index]) / deviations[column] : NaN;
  }
}

/** Applies the alarm rule and gathers the alarms. Advances the state. */
export function raiseAlarms(
  model: ScoringModel,
  rows: Rows,
  scored: ScoreColumns,
  starts: Uint8Array,
  state: AlarmState,
): Alarms {
  const alarm = new Uint8Array(rows.count);
  const tallies = state.open && rows.count > 0 ? [state.open] : [];
  const residuals = new Float64Array(model.scaling.columns.length);
  const alarmRows: AlarmRow[] = [];
  let scoredCount = 0;
  for (let row = 0; row < rows.count; row++) {
    if (!Number.isNaN(scored.score[row])) scoredCount++;
    if (starts[row]) Object.assign(state, newAlarmState(model));
    const isJudged = canAlarm(scored.status[row], model.judgesTags);
    const score = isJudged ? scored.score[row] : NaN;
    if (model.settings.alarm.test !== 'limit') readResiduals(model, rows, scored, row, residuals);
    judgeRow(model, state.judge, { time: rows.times[row], score, limit: scored.limit[row], residuals });

    const { warning, severe } = state.judge;
    if (!warning.on) {
      state.open = null;
      if (warning.hits.length === 0) state.risingPeak = -Infinity;
      else if (score > state.risingPeak) state.risingPeak = score;
      continue;
    }
    if (!isJudged) continue;
    if (!state.open) tallies.push((state.open = newTally(model, warning.since, state.risingPeak)));
    alarm[row] = 1;
    addToTally(model, state.open, rows, scored, row);
    state.open.severe ||= severe.on;
    const { leader, evidence } = state.open;
    const isFirst = state.open.rows === 1 || leader !== evidence.column;
    if (isFirst) state.open.evidence = newEvidence(leader);
    alarmRows.push({ row, scored: scoredCount - 1, evidence: state.open.evidence, isFirst });
  }
  return { alarm, tallies, alarmRows };
}
