import { changeMemory } from '../memory.ts';
import { sliceRows } from '../rows.ts';
import { leavesUnchanged } from './consistency.ts';
import { copyPlainData, requireSame } from './plain-data.ts';
import { mapValues } from './sample-rows.ts';
import {
  fit,
  fitContext,
  requireFinite,
  requireShape,
  score,
  testRows,
  trainingRows,
  type Subject,
} from './subject.ts';

const BLOCK = { start: 80, end: 110, barred: { start: 70, end: 120 } };

/** The block is moved far from the other rows, so it scores high unless rows of its own stretch vouch for it. */
export function heldOutBlocks(subject: Subject): void {
  const { detector } = subject;
  if (!detector.heldOut) return;
  const inStretch = (row: number): boolean => row >= BLOCK.barred.start && row < BLOCK.barred.end;
  const rows = mapValues(trainingRows(subject), (value, row, tag) =>
    inStretch(row) && tag === 0 ? value + 8 : value,
  );
  const fitted = fit(subject, rows);
  const scores = detector.heldOut(fitted, rows, [BLOCK], fitContext());
  requireShape(scores, rows);
  const blockMean = (statistic: ArrayLike<number>): number => {
    const scored = Array.from(statistic)
      .slice(BLOCK.start, BLOCK.end)
      .filter((value) => !Number.isNaN(value));
    return scored.reduce((sum, value) => sum + value, 0) / scored.length;
  };
  const [heldOut, seen] = [blockMean(scores.statistic), blockMean(score(subject, fitted, rows).statistic)];
  if (!(Number.isFinite(heldOut) && heldOut > seen)) {
    throw new Error(
      `A stretch unlike any other scores ${heldOut} held out, and ${seen} when trained on. Leave out the barred rows.`,
    );
  }
}

export function memoryUpdates(subject: Subject): void {
  const { memory } = subject.detector;
  if (!memory) return;
  const fitted = fit(subject);
  const before = memory.view(fitted);
  const recent = testRows();
  const { count, values, times } = sliceRows(recent, 0, 3);
  const extras = memory.extras?.(fitted, sliceRows(recent, 0, count));
  const change = { add: { count, values, times }, extras, drop: [0, 2, before.count - 1] };
  const child = leavesUnchanged({ fitted, change }, 'apply', () => memory.apply(fitted, change));
  const { capacity, ...after } = memory.view(copyPlainData(child, 'fitted'));
  requireSame(after, changeMemory(before, change), 'After apply, view');
  requireFinite(score(subject, child, recent));

  const barred = new Uint8Array(recent.count).fill(1);
  const context = {
    barred,
    limit: Number.MAX_SAFE_INTEGER,
    contextTags: [],
    maxRows: recent.count,
    notice: () => {},
  };
  const unusual = mapValues(recent, (value) => 2 * value);
  const [candidate] = memory.propose?.(fitted, unusual, context) ?? [];
  if (candidate) throw new Error(`propose chose row ${candidate.row}, which is barred.`);
}
