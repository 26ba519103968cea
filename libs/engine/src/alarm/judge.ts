import type { ScoringModel } from '../model.ts';
import { newRuleState, stepRule, type RuleState } from './rule.ts';
import { newSprtState, stepSprt } from './sprt.ts';

export type JudgingModel = Pick<ScoringModel, 'settings' | 'residuals' | 'usualScore'>;

export interface JudgeState {
  readonly warning: RuleState;
  /** The same rule at the alarm level. */
  readonly severe: RuleState;
  readonly evidence: Float64Array;
}

export function newJudgeState({ settings, residuals }: JudgingModel): JudgeState {
  const tested = settings.alarm.test === 'limit' ? 0 : residuals.means.length;
  return { warning: newRuleState(), severe: newRuleState(), evidence: newSprtState(tested) };
}

export interface JudgedRow {
  readonly time: number;
  /** NaN for a row that cannot be judged, which counts towards clearing. */
  readonly score: number;
  readonly limit: number;
  /** Z-scored; NaN for a tag that is out or is context. */
  readonly residuals: Float64Array;
}

export function judgeRow(
  model: JudgingModel,
  state: JudgeState,
  { time, score, limit, residuals }: JudgedRow,
): void {
  const rule = model.settings.alarm;
  const span = Math.max(0, limit - model.usualScore);
  const shifted = rule.test !== 'limit' && !Number.isNaN(score) && stepSprt(model, state.evidence, residuals);
  const tested = rule.test === 'sprt' ? NaN : score;
  stepRule(
    rule,
    state.warning,
    time,
    shifted || tested > limit,
    shifted || tested > limit - rule.deadband * span,
  );
  const isSevere = score > limit + (rule.alarmLevel - 1) * span;
  stepRule(rule, state.severe, time, isSevere, isSevere);
}
