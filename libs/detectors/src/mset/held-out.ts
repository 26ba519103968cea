import { farthestRows, gatherRows, nearestNeighbours, type Neighbours } from '@prodrome/numerics';
import type { FitContext, HeldOutBlock, RowRange, Rows, Scores } from '@prodrome/sdk';
import { createEstimator, SAME_ROW } from './estimator.ts';
import { deviations, type MsetModel } from './model.ts';

const holds = ({ start, end }: RowRange, row: number): boolean => row >= start && row < end;

/** The memory with its rows from the barred range replaced by others, so that it keeps its size. */
function memoryWithout(
  { memory, sourceRows }: MsetModel,
  rows: Rows,
  nearest: Neighbours,
  barred: RowRange,
): Float64Array {
  const width = rows.tags.length;
  const kept = [...sourceRows.keys()].filter((slot) => !holds(barred, sourceRows[slot]));
  const keptValues = gatherRows(memory.values, width, kept);
  const gaps = nearest.squared.slice();
  const orphans: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    if (!holds(barred, row) && holds(barred, sourceRows[nearest.indices[row]])) orphans.push(row);
  }
  const adopted =
    kept.length > 0 && orphans.length > 0
      ? nearestNeighbours(gatherRows(rows.values, width, orphans), keptValues, width, 1).squared
      : undefined;
  orphans.forEach((row, index) => (gaps[row] = adopted?.[index] ?? Infinity));
  gaps.fill(0, Math.max(0, barred.start), barred.end);

  const added = farthestRows(rows.values, width, gaps, memory.count - kept.length, SAME_ROW);
  const values = new Float64Array((kept.length + added.length) * width);
  values.set(keptValues);
  values.set(gatherRows(rows.values, width, added), keptValues.length);
  return values;
}

/** Scores each block with a memory that holds nothing from its stretch of time, so no row meets itself. */
export function heldOutScores(
  model: MsetModel,
  rows: Rows,
  blocks: readonly HeldOutBlock[],
  context: FitContext,
): Scores {
  const width = rows.tags.length;
  const statistic = new Float64Array(rows.count).fill(NaN);
  const expected = new Float64Array(rows.values.length).fill(NaN);
  const contributions = expected.slice();
  const nearest = nearestNeighbours(rows.values, model.memory.values, width, 1);
  blocks.forEach(({ start, end, barred }, index) => {
    context.progress(index / blocks.length);
    const memory = memoryWithout(model, rows, nearest, barred);
    if (memory.length === 0) return;
    const block = rows.values.subarray(start * width, end * width);
    const scores = deviations(createEstimator(memory, width), model.tagScales, block);
    statistic.set(scores.statistic, start);
    expected.set(scores.expected, start * width);
    contributions.set(scores.contributions, start * width);
  });
  return { statistic, expected, contributions };
}

/** Memory rows are estimated exactly, so they are kept out of the limit. */
export function inSampleScores(model: MsetModel, rows: Rows): Scores {
  const scores = deviations(model.estimator, model.tagScales, rows.values);
  for (const row of model.sourceRows) if (row >= 0) scores.statistic[row] = NaN;
  return scores;
}
