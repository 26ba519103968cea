import { isInputError, type Detector, type Rows, type ScoreResult, type Scores } from '@prodrome/sdk';

/** A detector broke its contract. The fault is the plugin's, not the user's. */
export class DetectorError extends Error {
  override readonly name = 'DetectorError';
}

/** Errors that the caller's own callbacks threw through a detector, such as a cancellation. */
const callersErrors = new WeakSet<object>();

export function passThrough(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    if (typeof error === 'object' && error !== null) callersErrors.add(error);
    throw error;
  }
}

export function detectorError(detector: Detector, problem: string, cause?: unknown): DetectorError {
  return new DetectorError(`Detector "${detector.manifest.id}" ${problem}`, { cause });
}

export function callDetector<Result>(detector: Detector, method: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (isInputError(error) || callersErrors.has(error as object)) throw error;
    const reason = (error as Partial<Error> | null)?.message ?? String(error);
    throw detectorError(detector, `failed in ${method}: ${reason}`, error);
  }
}

const { isFinite, isNaN } = Number;

/** With `mayAbstain`, a NaN statistic is allowed, and excuses the rest of its row. */
export function checkScores(
  detector: Detector,
  method: string,
  scores: Scores,
  rows: Rows,
  mayAbstain = false,
): void {
  const width = rows.tags.length;
  const fields = [
    ['statistic', 1],
    ['expected', width],
    ['contributions', width],
    ['tagScores', width],
  ] as const;
  for (const [field, perRow] of fields) {
    const values = (scores as Partial<ScoreResult<unknown>> | undefined)?.[field];
    if ((field === 'contributions' || field === 'tagScores') && values === undefined) continue;
    if (values?.length !== rows.count * perRow) {
      const found = `${values?.length ?? 'no'} values of "${field}" from ${method}`;
      throw detectorError(detector, `returned ${found}; ${rows.count} rows need ${rows.count * perRow}.`);
    }
    for (let index = 0; index < values.length; index++) {
      if (isFinite(values[index])) continue;
      const row = Math.floor(index / perRow);
      if (mayAbstain && isNaN(scores.statistic[row])) continue;
      throw detectorError(detector, `returned ${values[index]} in "${field}" from ${method}, at row ${row}.`);
    }
  }
}

export function checkedScore(
  detector: Detector,
  fitted: unknown,
  rows: Rows,
  state?: unknown,
): ScoreResult<unknown> {
  if (rows.count === 0) return { statistic: new Float64Array(), expected: new Float64Array(), state };
  const result = callDetector(detector, 'score', () => detector.score(fitted, rows, state));
  checkScores(detector, 'score', result, rows);
  return result;
}

/** The detector's contributions, or else actual less expected. */
export function contributionsOf(scores: Scores, rows: Rows): Float64Array {
  return scores.contributions ?? rows.values.map((value, index) => value - scores.expected[index]);
}
