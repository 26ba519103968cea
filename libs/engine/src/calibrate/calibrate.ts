import { gatherRows, median } from '@prodrome/numerics';
import { InputError, type Detector, type RowRange, type Rows, type Scores } from '@prodrome/sdk';
import { contributionsOf } from '../detector-calls.ts';
import type { Residuals, ScoringModel, SuspectRange } from '../model.ts';
import { startFlags } from '../prepare/gaps.ts';

import { correlationRows } from './correlation.ts';

import { chooseLimit } from './limit.ts';
import { describeResiduals } from './residuals.ts';
import { smoothAll } from './smoothing.ts';
import { findSuspectRanges } from './suspects.ts';

const MIN_HEALTHY_ROWS = 2;
const LEADING_TAGS = 3;

export interface Calibration {
  readonly limit: number;
  readonly usualScore: number;
  readonly effectiveRows: number;
  readonly residuals: Residuals;
  /** Smoothed, one a training row; NaN where there is none. */
  readonly scores: Float64Array;
  readonly expected: Float64Array;
  /** The rows behind the limit. */
  readonly healthyRows: Int32Array;
  readonly suspects: SuspectRange[];
}

function describeSuspects(
  rows: Rows,
  raw: Scores,
  ranges: RowRange[],
  contextTags: readonly string[],
): SuspectRange[] {
  if (ranges.length === 0) return [];
  const contributions = contributionsOf(raw, rows);
  const width = rows.tags.length;
  return ranges.map(({ start, end }) => {
    const sums = new Float64Array(width);
    for (let index = start * width; index < end * width; index++)
      sums[index % width] += Math.abs(contributions[index]) || 0;
    const ranked = Array.from(sums.keys())
      .filter((column) => !contextTags.includes(rows.tags[column]))
      .sort((a, b) => sums[b] - sums[a]);
    const leading = ranked.slice(0, LEADING_TAGS).filter((column) => sums[column] >= sums[ranked[0]] / 4);
    const tags = leading.map((column) => rows.tags[column]);
    return { from: rows.times[start], to: rows.times[end - 1], rows: end - start, kind: 'unusual', tags };
  });
}

/** Sets the limit on the score as it is used, after smoothing, from the detector's scores of healthy rows. */
export function calibrateScores(
  detector: Detector,
  model: Pick<ScoringModel, 'fitted' | 'settings' | 'smoothRows'>,
  rows: Rows,
  raw: Scores,
): Calibration {
  const { fitted, settings, smoothRows } = model;
  const isHeldOut = settings.calibration === 'held-out';
  const known = raw.statistic.filter((value) => !Number.isNaN(value));
  if (known.length < MIN_HEALTHY_ROWS) {
    throw new InputError(
      `Detector "${detector.manifest.id}" could score only ${known.length} of ${rows.count} training rows, too few to set an alarm threshold. Choose a longer healthy range.`,
    );
  }
  const usualScore = median(known);
  const scores = smoothAll({ smoothRows, usualScore, settings }, raw.statistic, startFlags(rows));

  const suspectRanges = isHeldOut ? findSuspectRanges(scores) : [];
  const kept = scores.slice();
  for (const { start, end } of suspectRanges) kept.fill(NaN, start, end);
  const healthyRows = new Int32Array(kept.length)
    .map((_, row) => row)
    .filter((row) => !Number.isNaN(kept[row]));
  const healthy = gatherRows(kept, 1, healthyRows);
  const effectiveRows = healthy.length / correlationRows(healthy);
  const limit = chooseLimit(detector, fitted, settings, {
    scores: healthy,
    usual: median(healthy),
    effectiveRows,
  });
  return {
    limit,
    usualScore,
    effectiveRows,
    residuals: describeResiduals(rows, raw.expected, healthyRows, settings.alpha),
    scores,
    expected: raw.expected,
    healthyRows,
    suspects: describeSuspects(rows, raw, suspectRanges, settings.contextTags),
  };
}
