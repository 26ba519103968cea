import type { Detector, FitContext, Scores } from '../detector.ts';
import type { Rows } from '../rows.ts';
import { healthyRun } from './sample-rows.ts';

export const TAG_COUNT = 5;
const TRAINING_ROWS = 200;
const TEST_ROWS = 90;

/** A detector under test, with its parsed parameters. */
export interface Subject {
  readonly detector: Detector;
  readonly params: unknown;
}

export const fitContext = (): FitContext => ({
  seed: 1,
  contextTags: [],
  alpha: 0.01,
  calibration: 'held-out',
  progress: () => {},
  notice: () => {},
});

export function trainingRows({ detector, params }: Subject, width = TAG_COUNT): Rows {
  return healthyRun(Math.max(TRAINING_ROWS, 2 * detector.minRows(params, width)), width, 0);
}

export const testRows = (width = TAG_COUNT): Rows => healthyRun(TEST_ROWS, width, 1);

export function fit(subject: Subject, rows = trainingRows(subject)): unknown {
  return subject.detector.fit(rows, subject.params, fitContext());
}

function requireLength(list: ArrayLike<number> | undefined, length: number, name: string): void {
  if (list?.length !== length)
    throw new Error(`${name} has ${list?.length ?? 'no'} values where it should have ${length}.`);
}

export function requireShape({ statistic, expected, contributions }: Scores, rows: Rows): void {
  requireLength(statistic, rows.count, 'statistic');
  requireLength(expected, rows.values.length, 'expected');
  if (contributions) requireLength(contributions, rows.values.length, 'contributions');
}

/** Scores as lists that can be cut and joined, whatever else the detector returned. */
export type Outputs = Record<keyof Scores, number[]>;

export function outputs(scores: Scores, rows: Rows): Outputs {
  requireShape(scores, rows);
  const contributions =
    scores.contributions ?? rows.values.map((value, cell) => value - scores.expected[cell]);
  return {
    statistic: [...scores.statistic],
    expected: [...scores.expected],
    contributions: [...contributions],
  };
}

export function score({ detector }: Subject, fitted: unknown, rows: Rows): Outputs {
  return outputs(detector.score(fitted, rows), rows);
}

export function requireFinite(result: Outputs): void {
  for (const [name, values] of Object.entries(result)) {
    const index = values.findIndex((value) => !Number.isFinite(value));
    if (index >= 0) throw new Error(`${name}[${index}] is ${values[index]}.`);
  }
}
