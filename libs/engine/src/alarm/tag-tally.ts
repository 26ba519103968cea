import type { ScoringModel } from '../model.ts';
import type { TagAlarm, TagAlarmKind } from '../results.ts';
import { looksLikeSensor, newEvidence, type SensorEvidence } from './sensor-check.ts';
import { engineeringLimitOf, forecast } from './tally.ts';
import { addToTrend, newTrend, type Trend } from './trend.ts';

/** The late deviation is an average over about twenty rows. */
const LATE_WEIGHT = 0.1;

/** Running totals of a tag alarm. */
export interface TagTally {
  readonly kind: TagAlarmKind;
  /** A position in the model's tags. */
  readonly position: number;
  readonly sign: 1 | -1;
  readonly since: number;
  readonly start: number;
  lastAlarmAt: number;
  rows: number;
  weight: number;
  peakScore: number;
  limit: number;
  /** Sums of actual less expected, and of its size. */
  deviations: number;
  swings: number;
  lateDeviation: number;
  peakDeviation: number;
  actual: number;
  expected: number;
  /** Rows in a row at the alarm level, held once they reach the rule's delay. Likewise as the worst tag. */
  severeRows: number;
  leadRows: number;
  ledAt: number | null;
  /** Rows in a row that would clear it, and rows for which none may, as the detector starts afresh. */
  quiet: number;
  warmUp: number;
  interruption: TagAlarm['interruption'];
  stoppedAt: number | null;
  tagsOut: readonly string[];
  readonly evidence: SensorEvidence;
  readonly trend?: Trend;
}

export type Opening = Pick<TagTally, 'kind' | 'position' | 'sign' | 'since' | 'start'>;

export function newTagTally(model: ScoringModel, opening: Opening): TagTally {
  const column = model.scaling.columns.indexOf(opening.position);
  const hasTrend = opening.kind === 'deviation' && engineeringLimitOf(model, column) !== undefined;
  return {
    ...opening,
    lastAlarmAt: opening.start,
    rows: 0,
    weight: 0,
    peakScore: 0,
    limit: model.limit,
    deviations: 0,
    swings: 0,
    lateDeviation: 0,
    peakDeviation: 0,
    actual: 0,
    expected: 0,
    severeRows: 0,
    leadRows: 0,
    ledAt: null,
    quiet: 0,
    warmUp: 0,
    interruption: null,
    stoppedAt: null,
    tagsOut: [],
    evidence: newEvidence(column),
    ...(hasTrend && { trend: newTrend() }),
  };
}

export interface Reading {
  readonly time: number;
  readonly actual: number;
  readonly expected: number;
  readonly score: number;
  readonly limit: number;
  /** No other tag of its kind scores higher in this row. */
  readonly leads: boolean;
  readonly tagsOut: readonly string[];
}

export function addReading(model: ScoringModel, tally: TagTally, reading: Reading): void {
  const { time, actual, expected, score, limit, leads, tagsOut } = reading;
  const { onDelay, alarmLevel } = model.settings.alarm;
  const deviation = actual - expected;
  Object.assign(tally, { lastAlarmAt: time, actual, expected, limit, tagsOut });
  tally.rows++;
  tally.weight += limit > 0 ? Math.max(0, score) / limit : 1;
  tally.peakScore = Math.max(tally.peakScore, score);
  tally.deviations += deviation;
  tally.swings += Math.abs(deviation);
  tally.lateDeviation += Math.max(LATE_WEIGHT, 1 / tally.rows) * (deviation - tally.lateDeviation);
  if (Math.abs(tally.lateDeviation) > Math.abs(tally.peakDeviation))
    tally.peakDeviation = tally.lateDeviation;
  const isSevere = score > limit + (alarmLevel - 1) * Math.max(0, limit - model.usualScore);
  if (tally.severeRows < onDelay) tally.severeRows = isSevere ? tally.severeRows + 1 : 0;
  tally.leadRows = leads ? tally.leadRows + 1 : 0;
  // The rows that raised the alarm have passed the delay already.
  if (leads && tally.rows === 1) tally.ledAt = tally.start;
  else if (tally.leadRows >= onDelay) tally.ledAt ??= time;
  if (tally.trend) addToTrend(tally.trend, time - tally.start, deviation, actual);
}

export function describeTagAlarm(model: ScoringModel, tally: TagTally, isOpen: boolean): TagAlarm {
  const { kind, sign, since, start, lastAlarmAt, rows, weight, peakScore, limit, ledAt } = tally;
  const { lateDeviation, peakDeviation, actual, expected, interruption, tagsOut, evidence, trend } = tally;
  const isSevere =
    kind === 'limit' || (kind === 'deviation' && tally.severeRows >= model.settings.alarm.onDelay);
  return {
    kind,
    tag: model.tags[tally.position],
    direction: sign < 0 ? 'low' : 'high',
    since,
    start,
    ledAt,
    end: isOpen ? null : lastAlarmAt,
    lastAlarmAt,
    interruption,
    stoppedAt: tally.stoppedAt,
    rows,
    weight,
    peakScore,
    limit,
    level: isSevere ? 'alarm' : 'warning',
    looksLike: looksLikeSensor(model, evidence, tagsOut.length) ? 'sensor' : 'process',
    deviation: tally.deviations / rows,
    swing: tally.swings / rows,
    lateDeviation,
    peakDeviation,
    actual,
    expected,
    timeToLimit: interruption
      ? null
      : forecast(model, evidence.column, trend, { sign, now: lastAlarmAt - start }),
    tagsOut,
  };
}
