import { pickTags, type Detector, type Rows } from '@prodrome/sdk';
import type {
  CaughtChange,
  ScoringModel,
  SensitivityReport,
  TagSensitivity,
  TrainedModel,
} from '../model.ts';
import { createDriftFinder } from './drifts.ts';
import { chooseTrials, scoreChanged, type Change, type Trial } from './trials.ts';

const STEP_ROWS = 40;
const MIN_STEP_ROWS = 8;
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

/** Undefined unless most trials alarm. Else it gives their median delay in rows, for which it scores the rest. */
function tryChange({ detector, model, trials }: Bench, change: Change): (() => number) | undefined {
  const majority = Math.floor(trials.length / 2) + 1;
  const delays: number[] = [];
  let tried = 0;
  const tryNext = (): void => {
    const delay = scoreChanged(detector, model, trials[tried++], change).alarm.indexOf(1);
    if (delay >= 0) delays.push(delay);
  };
  while (delays.length < majority) {
    if (delays.length + trials.length - tried < majority) return undefined;
    tryNext();
  }
  return () => {
    while (tried < trials.length) tryNext();
    return delays.sort((a, b) => a - b)[majority - 1];
  };
}

const caught = ({ model }: Bench, change: number, delayRows: number): CaughtChange => ({
  change,
  delayRows,
  delayMs: delayRows * model.intervalMs,
});

/** `unit` is signed, and in the tag's own unit. */
function smallestStep(bench: Bench, tag: number, unit: number, largest: number): CaughtChange | null {
  const tryStep = (size: number): (() => number) | undefined =>
    tryChange(bench, { tag, rows: bench.stepRows, addAt: () => size * unit });
  let low = SMALLEST_STEP;
  let high = largest;
  let delay: (() => number) | undefined;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const size = Math.sqrt(low * high);
    const result = tryStep(size);
    if (result) [high, delay] = [size, result];
    else low = size;
  }
  delay ??= tryStep(high);
  return delay ? caught(bench, high * unit, delay()) : null;
}

function measureTag(bench: Bench, column: number): TagSensitivity {
  const { scaling, residuals } = bench.model;
  const tag = scaling.columns[column];
  const unit = residuals.deviations[column] * scaling.deviations[column];
  // Some detectors explain a tag almost exactly, yet notice only a change on the scale of the tag itself.
  const largest = Math.max(LARGEST_STEP, 10 / residuals.deviations[column]);
  const { harmful } = bench.model.profiles[tag];
  const stepUp = harmful === 'low' ? null : smallestStep(bench, tag, unit, largest);
  const stepDown = harmful === 'high' ? null : smallestStep(bench, tag, -unit, largest);
  return { tag: scaling.tags[column], stepUp, stepDown, drift: null };
}

/**
 * Adds steps to healthy rows, one tag at a time, and finds the smallest that raise an alarm in most
 * trials. The model must not have trained on the rows. Null when they hold no quiet stretch that is long enough.
 */
export function measureSteps(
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
  const trials = chooseTrials(detector, model, rows, count, stepRows);
  if (trials.length === 0) return null;
  const tags = watched.map((column, index) => {
    onProgress?.(index / watched.length);
    return measureTag({ detector, model, trials, stepRows }, column);
  });
  return { tags, trials: trials.length, trialRows: stepRows };
}

export function withDrifts(
  detector: Detector,
  model: ScoringModel,
  steps: SensitivityReport | null,
  trainedRows: number,
): SensitivityReport | null {
  const driftsOf = createDriftFinder(detector, model, trainedRows * model.intervalMs);
  const tags = steps?.tags.map((own): TagSensitivity => {
    const drifts = driftsOf(model.scaling.tags.indexOf(own.tag), own.stepUp ?? own.stepDown);
    const [drift = null] = drifts.map(({ change, overMs }) => ({
      change,
      delayMs: overMs,
      delayRows: Math.round(overMs / model.intervalMs),
    }));
    return { ...own, drift, drifts };
  });
  return steps && tags ? { ...steps, tags } : null;
}

/** Each watched tag's smallest steps and drifts, on healthy rows that the model has not trained on. */
export function sensitivityReport(
  detector: Detector,
  model: ScoringModel,
  healthy: Rows,
  onProgress?: (fraction: number) => void,
): SensitivityReport | null {
  const steps = measureSteps(detector, model, healthy, onProgress);
  const { report } = model as Partial<TrainedModel>;
  return withDrifts(detector, model, steps, report?.rows.used ?? healthy.count);
}
