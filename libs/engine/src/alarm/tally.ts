import type { Rows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import { isOut, type Alarm, type Contribution, type ScoreColumns, type TimeToLimit } from '../results.ts';
import { looksLikeSensor, newEvidence, type SensorEvidence } from './sensor-check.ts';
import { addToTrend, newTrend, timeToLimit, type Approach, type Trend } from './trend.ts';

const MAX_CONTRIBUTIONS = 10;

/** Running totals of an alarm. The arrays have one entry for each of the detector's columns. */
export interface Tally {
  readonly start: number;
  lastAlarmAt: number;
  rows: number;
  peakScore: number;
  limit: number;
  severe: boolean;
  /** The column with the largest share, or -1. */
  leader: number;
  evidence: SensorEvidence;
  /** By column, for each tag that has an engineering limit and has left its healthy band. */
  readonly trends: Record<number, Trend | undefined>;
  readonly sizes: Float64Array;
  readonly signs: Float64Array;
  readonly residuals: Float64Array;
  readonly readings: Float64Array;
  readonly actual: Float64Array;
  readonly expected: Float64Array;
  readonly since: Float64Array;
  readonly out: Uint8Array;
}

export function newTally({ scaling, limit }: ScoringModel, start: number, peakScore: number): Tally {
  const zeros = (): Float64Array => new Float64Array(scaling.columns.length);
  return {
    start,
    lastAlarmAt: start,
    rows: 0,
    peakScore,
    limit,
    severe: false,
    leader: -1,
    evidence: newEvidence(-1),
    trends: {},
    sizes: zeros(),
    signs: zeros(),
    residuals: zeros(),
    readings: zeros(),
    actual: zeros(),
    expected: zeros(),
    since: zeros().fill(NaN),
    out: new Uint8Array(scaling.columns.length),
  };
}

export const engineeringLimitOf = (
  { settings, scaling }: ScoringModel,
  column: number,
): { low?: number; high?: number } | undefined =>
  settings.engineeringLimits.find(({ tag }) => tag === scaling.tags[column]);

export function addToTally(
  model: ScoringModel,
  tally: Tally,
  rows: Rows,
  scored: ScoreColumns,
  row: number,
): void {
  const { columns, deviations } = model.scaling;
  const { lows, highs } = model.residuals;
  tally.lastAlarmAt = rows.times[row];
  tally.rows++;
  tally.peakScore = Math.max(tally.peakScore, scored.score[row]);
  tally.limit = scored.limit[row];
  tally.leader = -1;
  let most = 0;
  for (let column = 0; column < columns.length; column++) {
    const index = row * model.tags.length + columns[column];
    tally.out[column] = isOut(scored.tagStatus[index]) ? 1 : 0;
    if (!tally.out[column]) {
      const residual = rows.values[index] - scored.expected[index];
      const z = residual / deviations[column];
      tally.sizes[column] += Math.abs(scored.contributions[index]);
      tally.signs[column] += scored.contributions[index];
      tally.residuals[column] += residual;
      tally.readings[column]++;
      tally.actual[column] = rows.values[index];
      tally.expected[column] = scored.expected[index];
      if (Number.isNaN(tally.since[column]) && (z < lows[column] || z > highs[column])) {
        tally.since[column] = tally.rows === 1 ? tally.start : rows.times[row];
        if (engineeringLimitOf(model, column)) tally.trends[column] = newTrend();
      }
      const trend = tally.trends[column];
      if (trend) addToTrend(trend, rows.times[row] - tally.start, residual, rows.values[index]);
    }
    if (tally.sizes[column] > most) {
      most = tally.sizes[column];
      tally.leader = column;
    }
  }
}

/** When a column's trend reaches its engineering limit. `now` counts from the trend's start. */
export function forecast(
  model: ScoringModel,
  column: number,
  trend: Trend | undefined,
  { sign, now }: Pick<Approach, 'sign' | 'now'>,
): TimeToLimit | null {
  const limit = engineeringLimitOf(model, column)?.[sign < 0 ? 'low' : 'high'];
  if (!trend || limit === undefined) return null;
  const { lows, highs } = model.residuals;
  const noise = ((highs[column] - lows[column]) / 2) * model.scaling.deviations[column];
  return timeToLimit(trend, { limit, sign, noise, now });
}

function timeToLimitOf(model: ScoringModel, tally: Tally, column: number): TimeToLimit | null {
  if (tally.out[column]) return null;
  const sign = tally.residuals[column] < 0 ? -1 : 1;
  return forecast(model, column, tally.trends[column], { sign, now: tally.lastAlarmAt - tally.start });
}

function rankContributions(model: ScoringModel, tally: Tally): Contribution[] {
  // A lesser tag that the detector blames one way, and expects the other way, has no direction to give.
  const blamed = Array.from(tally.sizes.keys()).filter(
    (column) =>
      tally.sizes[column] > 0 &&
      (column === tally.leader || tally.signs[column] * tally.residuals[column] >= 0),
  );
  const total = blamed.reduce((sum, column) => sum + tally.sizes[column], 0);
  return blamed
    .sort((a, b) => tally.sizes[b] - tally.sizes[a])
    .slice(0, MAX_CONTRIBUTIONS)
    .map((column) => ({
      tag: model.scaling.tags[column],
      direction: tally.residuals[column] < 0 ? 'low' : 'high',
      share: tally.sizes[column] / total,
      deviation: tally.residuals[column] / tally.readings[column],
      actual: tally.actual[column],
      expected: tally.expected[column],
      since: Number.isNaN(tally.since[column]) ? null : tally.since[column],
      timeToLimit: timeToLimitOf(model, tally, column),
    }));
}

export function describeAlarm(model: ScoringModel, tally: Tally, isOpen: boolean): Alarm {
  const { start, lastAlarmAt, rows, peakScore, limit } = tally;
  const tagsOut = model.scaling.tags.filter((_, column) => tally.out[column]);
  return {
    start,
    end: isOpen ? null : lastAlarmAt,
    lastAlarmAt,
    rows,
    peakScore,
    limit,
    level: tally.severe ? 'alarm' : 'warning',
    looksLike: looksLikeSensor(model, tally.evidence, tagsOut.length) ? 'sensor' : 'process',
    contributions: rankContributions(model, tally),
    tagsOut,
  };
}
