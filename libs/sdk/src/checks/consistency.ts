import { joinRows, sliceRows, type Rows } from '../rows.ts';
import { copyPlainData, requireSame } from './plain-data.ts';
import { mapValues } from './sample-rows.ts';
import {
  fit,
  fitContext,
  outputs,
  score,
  TAG_COUNT,
  testRows,
  trainingRows,
  type Outputs,
  type Subject,
} from './subject.ts';

/** Room for sums taken in another order. */
const ROUNDING = 1e-9;
const CHUNKINGS = [[1], [7], [2, 0, 31, 1]];

const twoSegments = (): Rows => joinRows([sliceRows(testRows(), 0, 40), testRows()]);

function scoreInChunks(
  { detector }: Subject,
  fitted: unknown,
  rows: Rows,
  sizes: number[],
  carry = (state: unknown) => state,
): Outputs {
  const parts: Outputs[] = [];
  let state: unknown;
  for (let start = 0; start < rows.count;) {
    const chunk = sliceRows(rows, start, start + sizes[parts.length % sizes.length]);
    const result = detector.score(fitted, chunk, state);
    parts.push(outputs(result, chunk));
    state = carry(result.state);
    start += chunk.count;
  }
  return {
    statistic: parts.flatMap((part) => part.statistic),
    expected: parts.flatMap((part) => part.expected),
    contributions: parts.flatMap((part) => part.contributions),
  };
}

const rowsOf = (result: Outputs, start: number, end: number): Outputs => ({
  statistic: result.statistic.slice(start, end),
  expected: result.expected.slice(start * TAG_COUNT, end * TAG_COUNT),
  contributions: result.contributions.slice(start * TAG_COUNT, end * TAG_COUNT),
});

export function sameSeed(subject: Subject): void {
  requireSame(score(subject, fit(subject), testRows()), score(subject, fit(subject), testRows()), 'scores');
}

export function anyChunking(subject: Subject): void {
  const fitted = fit(subject);
  const whole = score(subject, fitted, twoSegments());
  for (const sizes of CHUNKINGS) {
    requireSame(
      scoreInChunks(subject, fitted, twoSegments(), sizes),
      whole,
      `In chunks of ${sizes.join(', ')} rows, scores`,
      ROUNDING,
    );
  }
}

export function saveAndRestore(subject: Subject): void {
  const fitted = fit(subject);
  const restored = copyPlainData(fitted, 'fitted');
  const before = scoreInChunks(subject, fitted, twoSegments(), [7]);
  // Another fit in between shows up whatever the detector keeps outside its fitted data.
  fit(
    subject,
    mapValues(trainingRows(subject), (value, _, tag) => (tag % 2 === 0 ? value / 2 : -value)),
  );
  const after = scoreInChunks(subject, restored, twoSegments(), [7], (state) =>
    copyPlainData(state, 'state'),
  );
  requireSame(after, before, 'After restoring, scores');
}

export function noLookAhead(subject: Subject): void {
  const fitted = fit(subject);
  const original = score(subject, fitted, testRows());
  for (const cut of [1, 30, 61]) {
    const changed = score(
      subject,
      fitted,
      mapValues(testRows(), (value, row, tag) => (row < cut ? value : 3 * value + tag + 1)),
    );
    requireSame(
      rowsOf(changed, 0, cut),
      rowsOf(original, 0, cut),
      `With rows from ${cut} on changed, scores`,
      ROUNDING,
    );
  }
}

export function freshSegments(subject: Subject): void {
  const fitted = fit(subject);
  const rows = twoSegments();
  const second = rowsOf(score(subject, fitted, rows), rows.segmentStarts[1], rows.count);
  requireSame(second, score(subject, fitted, testRows()), 'After another segment, scores', ROUNDING);
}

export function inputsUnchanged(subject: Subject): void {
  const { detector, params } = subject;
  const [training, rows] = [trainingRows(subject), testRows()];
  const fitted = leavesUnchanged({ rows: training, params }, 'fit', () => fit(subject, training));
  const first = sliceRows(rows, 0, 20);
  const { state } = leavesUnchanged({ fitted, rows }, 'score', () => detector.score(fitted, first));
  leavesUnchanged({ fitted, rows, state }, 'score', () =>
    detector.score(fitted, sliceRows(rows, 20, rows.count), state),
  );
  const blocks = [{ start: 0, end: 30, barred: { start: 0, end: 40 } }];
  leavesUnchanged({ fitted, rows: training, blocks }, 'heldOut', () =>
    detector.heldOut?.(fitted, training, blocks, fitContext()),
  );
  leavesUnchanged({ fitted, rows: training }, 'inSample', () =>
    detector.inSample?.(fitted, training, fitContext()),
  );
}

export function leavesUnchanged<Result>(
  inputs: Record<string, unknown>,
  method: string,
  call: () => Result,
): Result {
  const copies = Object.entries(inputs).map(([name, input]) => ({ name, copy: copyPlainData(input, name) }));
  const result = call();
  for (const { name, copy } of copies) requireSame(inputs[name], copy, `After ${method}, ${name}`);
  return result;
}
