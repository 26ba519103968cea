import { evenlySpaced } from '@prodrome/numerics';
import { segmentRanges, sliceRows, type Detector, type Rows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import { ROW } from '../results.ts';
import { scoreRows, type ScoredRows, type ScoringState } from '../score/score-rows.ts';

const LEAD_IN_ROWS = 200;

/** A quiet stretch of healthy rows, ready to be scored again with something changed. */
export interface Trial {
  readonly rows: Rows;
  readonly state: ScoringState;
  readonly baseline: ScoredRows;
}

function tryAt(
  detector: Detector,
  model: ScoringModel,
  rows: Rows,
  start: number,
  length: number,
): Trial | undefined {
  const segment = segmentRanges(rows).find(({ end }) => end > start);
  if (!segment || segment.end < start + length) return undefined;
  // A detector that holds out whole segments goes by the time since theirs began.
  const from = detector.manifest.capabilities.holdOutSegments
    ? segment.start
    : Math.max(segment.start, start - LEAD_IN_ROWS);
  const { state } = scoreRows(detector, model, sliceRows(rows, from, start), undefined, { explain: false });
  const stretch = sliceRows(rows, start, start + length);
  const baseline = scoreRows(detector, model, stretch, state, { explain: false });
  const judged = baseline.status.filter((status) => status === ROW.ok).length;
  return baseline.alarm.includes(1) || judged < length / 2 ? undefined : { rows: stretch, state, baseline };
}

/** Up to `count` trials, spread over rows that have the model's tags. */
export function chooseTrials(
  detector: Detector,
  model: ScoringModel,
  rows: Rows,
  count: number,
  length: number,
): Trial[] {
  const attempts = 3;
  const starts = evenlySpaced(Math.max(0, rows.count - length + 1), attempts * count);
  const trials: Trial[] = [];
  for (let attempt = 0; attempt < attempts; attempt++) {
    for (let index = attempt; index < starts.length && trials.length < count; index += attempts) {
      const trial = tryAt(detector, model, rows, starts[index], length);
      if (trial) trials.push(trial);
    }
  }
  return trials;
}

export interface Change {
  /** A position in the model's tags. */
  readonly tag: number;
  readonly rows: number;
  readonly addAt: (row: number) => number;
}

export function scoreChanged(
  detector: Detector,
  model: ScoringModel,
  trial: Trial,
  { tag, rows, addAt }: Change,
): ScoredRows {
  const part = sliceRows(trial.rows, 0, rows);
  const values = part.values.slice();
  for (let row = 0; row < part.count; row++) values[row * part.tags.length + tag] += addAt(row);
  return scoreRows(detector, model, { ...part, values }, trial.state, { explain: false });
}
