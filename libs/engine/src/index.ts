export * from './alignment/index.ts';
export { MONTH_MS } from './calibrate/false-alarms.ts';
export * from './expression/index.ts';
export { decodeData, encodeData } from './file/envelope.ts';
export { decodeModel, encodeModel } from './file/model-file.ts';
export type {
  CaughtChange,
  CaughtDrift,
  ExpectedCalls,
  SensitivityReport,
  SuspectRange,
  /** @deprecated Use `SuspectRange`. */
  SuspectRange as SuspectStretch,
  TagReport,
  TagRole,
  TagSensitivity,
  TrainedModel,
  TrainingReport,
} from './model.ts';
export {
  ROW_STATUSES,
  canAlarm,
  TAG_STATUSES,
  type Alarm,
  type Contribution,
  type Episode,
  type Interruption,
  type RowStatus,
  type TagAlarm,
  type TagAlarmKind,
  type TagIssue,
  type TagStatus,
  type TimeToLimit,
} from './results.ts';
export { suggestHarmfulDirection, type TagLabel, type TagLabels } from './prepare/tag-names.ts';
export { scoreRows, type ScoredRows, type ScoringState } from './score/score-rows.ts';
export type { Lapse, Sight, UnjudgedCause } from './score/sight.ts';
export { modelSettingsSchema, withLaterSettings, type ModelSettings } from './settings.ts';
export { trainModel, type TrainInput } from './train.ts';
export {
  evaluateScores,
  poolEvaluations,
  type AlarmSeries,
  type Evaluation,
  type EvaluationCounts,
} from './evaluate/evaluate.ts';
export { sensitivityReport } from './trials/sensitivity.ts';
export * from './incidents/index.ts';
export { isTooShortToTell } from './trials/calls.ts';
export * from './memory/index.ts';
export * from './quality/index.ts';
export * from './setup/index.ts';
