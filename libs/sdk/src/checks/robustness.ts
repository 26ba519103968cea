import { isInputError } from '../errors.ts';
import type { Rows } from '../rows.ts';
import { createNoise, healthyRun, mapValues } from './sample-rows.ts';
import { fit, requireFinite, score, TAG_COUNT, testRows, trainingRows, type Subject } from './subject.ts';

const FEW_ROWS = 12;
const FAULT_START = 60;

function requireFiniteScores(subject: Subject, training: Rows): void {
  const fitted = fit(subject, training);
  requireFinite(score(subject, fitted, training));
  requireFinite(score(subject, fitted, testRows(training.tags.length)));
}

export function duplicateRows(subject: Subject): void {
  const rows = trainingRows(subject);
  for (const repeats of [2, 50]) {
    requireFiniteScores(
      subject,
      mapValues(rows, (_, row, tag) => rows.values[(row - (row % repeats)) * TAG_COUNT + tag]),
    );
  }
}

export function constantTags(subject: Subject): void {
  const rows = trainingRows(subject);
  requireFiniteScores(
    subject,
    mapValues(rows, (value, _, tag) => (tag % 2 === 1 ? 0 : value)),
  );
  requireFiniteScores(
    subject,
    mapValues(rows, () => 0),
  );
}

export function oneTag(subject: Subject): void {
  requireFiniteScores(subject, trainingRows(subject, 1));
}

/** A detector that needs a row for each tag may say so in `minRows`, and then gets them. */
export function moreTagsThanRows(subject: Subject): void {
  const { detector, params } = subject;
  const width = Math.max(FEW_ROWS, detector.minRows(params, TAG_COUNT)) + 3;
  requireFiniteScores(subject, healthyRun(Math.max(FEW_ROWS, detector.minRows(params, width)), width, 0));
}

export function tooFewRows(subject: Subject): void {
  const needed = subject.detector.minRows(subject.params, TAG_COUNT);
  if (!Number.isInteger(needed) || needed < 1)
    throw new Error(`minRows gives ${needed}, not a count of rows.`);
  requireFiniteScores(subject, healthyRun(needed, TAG_COUNT, 0));
  try {
    fit(subject, healthyRun(needed - 1, TAG_COUNT, 0));
  } catch (error) {
    if (isInputError(error) && new RegExp(`\\b${needed}\\b`).test(error.message)) return;
    throw new Error(`The refusal must be an InputError that names ${needed} rows, and is: ${String(error)}`, {
      cause: error,
    });
  }
  throw new Error(
    `fit took ${needed - 1} rows, though minRows is ${needed}. defineDetector adds the refusal.`,
  );
}

const quantile = (values: number[], p: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(p * (values.length - 1))];

export function obviousFault(subject: Subject): void {
  const fitted = fit(subject);
  for (const direction of [1, -1]) {
    const noise = createNoise(9);
    const rows = mapValues(testRows(), (value, row, tag) =>
      row >= FAULT_START && tag === 0 ? value + direction * (8 + 4 * noise()) : value,
    );
    const { statistic, contributions } = score(subject, fitted, rows);
    const healthy = quantile(statistic.slice(0, FAULT_START), 0.95);
    const faulty = quantile(statistic.slice(FAULT_START), 0.5);
    const fault = `With tag-1 about 8 deviations ${direction > 0 ? 'high' : 'low'}`;
    if (!(faulty > healthy))
      throw new Error(`${fault}, rows score about ${faulty}, and healthy ones up to ${healthy}.`);
    const part = quantile(
      contributions.filter((_, cell) => cell >= FAULT_START * TAG_COUNT && cell % TAG_COUNT === 0),
      0.5,
    );
    if (!(part * direction > 0)) throw new Error(`${fault}, its contribution is about ${part}.`);
  }
}
