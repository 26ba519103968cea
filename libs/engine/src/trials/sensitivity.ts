import { pickTags, type Detector, type Rows } from '@prodrome/sdk';
import type { CaughtChange, ScoringModel, SensitivityReport, TagSensitivity } from '../model.ts';
import { chooseTrials, scoreChanged, type Change, type Trial } from './trials.ts';

const STEP_ROWS = 40;
const MIN_STEP_ROWS = 8;
/** A drift lasts this many times as long as a step, and ends at this many times the smallest step caught. */
const DRIFT_FACTOR = 4;
/** Steps are sought between these multiples of a healthy residual's standard deviation, to within about 10%. */
const SMALLEST_STEP = 0.25;
const LARGEST_STEP = 128;
const HALVINGS = 6;

interface Bench {
  readonly detector: Detector;
  readonly model: ScoringModel;
  readonly trials: readonly Trial[];
  readonly stepRows: number;
}

/** The median delay in rows, or undefined unless most trials alarm. */
function delayOf({ detector, model, trials }: Bench, change: Change): number | undefined {
  const majority = Math.floor(trials.length / 2) + 1;
  const delays: number[] = [];
  let misses = 0;
  for (const trial of trials) {
    const delay = scoreChanged(detector, model, trial, change).alarm.indexOf(1);
    if (delay >= 0) delays.push(delay);
    else if (++misses > trials.length - majority) return undefined;
  }
  return delays.sort((a, b) => a - b)[majority - 1];
}

const caught = ({ model }: Bench, change: number, delayRows: number): CaughtChange => ({
  change,
  delayRows,
  delayMs: delayRows * model.intervalMs,
});

/** `unit` is signed, and in the tag's own unit. */
function smallestStep(bench: Bench, tag: number, unit: number, largest: number): CaughtChange | null {
  const tryStep = (size: number): CaughtChange | null => {
    const delay = delayOf(bench, { tag, rows: bench.stepRows, addAt: () => size * unit });
    return delay === undefined ? null : caught(bench, size * unit, delay);
  };
  let low = SMALLEST_STEP;
  let high = largest;
  let best: CaughtChange | null = null;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const size = Math.sqrt(low * high);
    const result = tryStep(size);
    if (result) [high, best] = [size, result];
    else low = size;
  }
  return best ?? tryStep(high);
}

function measureTag(bench: Bench, column: number): TagSensitivity {
  const { scaling, residuals } = bench.model;
  const tag = scaling.columns[column];
  const unit = residuals.deviations[column] * scaling.deviations[column];
  // Some detectors explain a tag almost exactly, yet notice only a change on the scale of the tag itself.
  const largest = Math.max(LARGEST_STEP, 10 / residuals.deviations[column]);
  const stepUp = smallestStep(bench, tag, unit, largest);
  const stepDown = smallestStep(bench, tag, -unit, largest);
  const { count: rows } = bench.trials[0].rows;
  const slope = (DRIFT_FACTOR * ((stepUp ?? stepDown)?.change ?? 0)) / rows;
  const delay = slope === 0 ? undefined : delayOf(bench, { tag, rows, addAt: (row) => slope * (row + 1) });
  const drift = delay === undefined ? null : caught(bench, slope * (delay + 1), delay);
  return { tag: scaling.tags[column], stepUp, stepDown, drift };
}

/**
 * Adds steps and drifts to healthy rows, one tag at a time, and finds the smallest that raise an alarm in most
 * trials. The model must not have trained on the rows. Null when they hold no quiet stretch that is long enough.
 */
export function sensitivityReport(
  detector: Detector,
  model: ScoringModel,
  healthy: Rows,
  onProgress?: (fraction: number) => void,
): SensitivityReport | null {
  const rows = pickTags(healthy, model.tags);
  const { onDelay, window = onDelay } = model.settings.alarm;
  const wanted = Math.max(STEP_ROWS, 2 * (model.smoothRows + window));
  const stepRows = Math.min(wanted, Math.floor(rows.count / 3));
  if (stepRows < MIN_STEP_ROWS) return null;
  const watched = Array.from(model.scaling.columns.keys()).filter(
    (column) => model.profiles[model.scaling.columns[column]].role === 'watched',
  );
  const count = watched.length > 30 || rows.count < 2000 ? 3 : 5;
  const length = Math.min(DRIFT_FACTOR * stepRows, Math.floor(rows.count / 2));
  let trials = chooseTrials(detector, model, rows, count, length);
  if (trials.length === 0) trials = chooseTrials(detector, model, rows, count, stepRows);
  if (trials.length === 0) return null;
  const tags = watched.map((column, index) => {
    onProgress?.(index / watched.length);
    return measureTag({ detector, model, trials, stepRows }, column);
  });
  return { tags, trials: trials.length, trialRows: stepRows };
}
