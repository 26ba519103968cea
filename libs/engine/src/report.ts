import type { Curve, Detector } from '@prodrome/sdk';
import type { Calibration } from './calibrate/calibrate.ts';
import { expectedFalseAlarms } from './calibrate/false-alarms.ts';
import { findHistoryGaps } from './calibrate/history-gaps.ts';
import { callDetector } from './detector-calls.ts';
import type { ScoringModel, SuspectRange, TagReport, TrainingReport } from './model.ts';
import type { TrainingRows } from './prepare/training-rows.ts';

const MAX_SUSPECTS = 20;
const CURVE_POINTS = 300;
const FEW_EFFECTIVE_ROWS = 30;

export function describeTags({ tags, profiles, scaling, residuals }: ScoringModel): TagReport[] {
  return tags.map((tag, position) => {
    const { role, min, max, deviation, harmful, isFound } = profiles[position];
    if (role === 'unused') return { tag, role, min: null, max: null, band: null };
    const column = scaling.columns.indexOf(position);
    const band =
      role === 'watched'
        ? { low: residuals.lows[column] * deviation, high: residuals.highs[column] * deviation }
        : null;
    return { tag, role, min, max, band, ...(harmful && { harmful }), ...(isFound && { isFound }) };
  });
}

function scoreCurve(scores: Float64Array): Curve {
  const step = Math.ceil(scores.length / CURVE_POINTS);
  const x: number[] = [];
  const y: number[] = [];
  for (let start = 0; start < scores.length; start += step) {
    const peak = scores
      .subarray(start, start + step)
      .reduce((most, score) => (score > most ? score : most), -Infinity);
    if (peak === -Infinity) continue;
    x.push(start);
    y.push(peak);
  }
  return { title: 'Scores of the training rows', xLabel: 'Training row', yLabel: 'Highest score', x, y };
}

function calibrationNotices(suspects: readonly SuspectRange[], effectiveRows: number): string[] {
  const rowsOf = (kinds: string[]): number =>
    suspects.reduce((sum, { kind, rows }) => sum + (kinds.includes(kind) ? rows : 0), 0);
  const unusual = rowsOf(['unusual']);
  const notices: string[] = [];
  if (unusual > 0) {
    notices.push(
      `Training rows that look unlike the rest (${unusual}) were kept out of the alarm threshold. If they were not healthy, leave them out and train again.`,
    );
  }
  for (const [kind, what] of [
    ['wild', 'far outside their range'],
    ['frozen', 'stuck'],
  ]) {
    const tags = new Set(suspects.filter((suspect) => suspect.kind === kind).flatMap(({ tags }) => tags));
    if (tags.size > 0)
      notices.push(`Values that were ${what} are left out of training, in: ${[...tags].join(', ')}.`);
  }
  if (effectiveRows < FEW_EFFECTIVE_ROWS) {
    notices.push(
      `The history is short for how slowly the machine changes: it shows only about ${Math.round(effectiveRows)} separate moments, so the alarm threshold is uncertain. A longer one gives earlier and surer alarms.`,
    );
  }
  return notices;
}

export interface ReportInput {
  readonly detector: Detector;
  readonly model: ScoringModel;

  readonly prepared: TrainingRows;
  readonly calibration: Calibration;
  readonly notices: Iterable<string>;
}

export function buildReport({
  detector,
  model,
  prepared,
  calibration,
  notices,
}: ReportInput): Omit<TrainingReport, 'sensitivity'> {
  const { given, rows, stopped } = prepared;
  const suspects = [...prepared.suspects, ...calibration.suspects];
  const curves = callDetector(detector, 'curves', () => detector.curves?.(model.fitted)) ?? [];
  return {
    rows: {
      given: given.count,
      used: rows.count,
      stopped,
      incomplete: given.count - stopped - rows.count,
      effective: Math.round(calibration.effectiveRows),
    },
    segments: rows.segmentStarts.length,
    notices: [...notices, ...calibrationNotices(suspects, calibration.effectiveRows)],
    falseAlarms: expectedFalseAlarms(model, rows, calibration),
    lacks: findHistoryGaps(model, rows),
    suspectStretches: suspects
      .toSorted((a, b) => b.rows - a.rows)
      .slice(0, MAX_SUSPECTS)
      .sort((a, b) => a.from - b.from),
    tags: describeTags(model),
    curves: [...curves, scoreCurve(calibration.scores)],
  };
}
