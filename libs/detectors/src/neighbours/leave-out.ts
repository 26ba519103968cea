// Scoring training rows with some reference rows passed over: a range for each row, as the search takes them.
import type { FitContext, HeldOutBlock, RowRange, Rows, Scores } from '@prodrome/sdk';

export function barEachRow(count: number): Int32Array {
  return new Int32Array(2 * count).map((_, slot) => (slot >> 1) + (slot & 1));
}

/** For each listed row, the one of `folds` equal stretches of `count` rows that it lies in. */
export function barFolds(rows: readonly number[], count: number, folds: number): Int32Array {
  const edge = (fold: number): number => Math.ceil((fold * count) / folds);
  return Int32Array.from(
    rows.flatMap((row) => {
      const fold = Math.floor((row * folds) / count);
      return [edge(fold), edge(fold + 1)];
    }),
  );
}

/** The same range for each of `count` queries. */
export function barRange(count: number, { start, end }: RowRange): Int32Array {
  return new Int32Array(2 * count).map((_, slot) => (slot % 2 === 0 ? start : end));
}

/** Keeps the rows that lie in no block out of the limit. */
function withinBlocks(scores: Scores, blocks: readonly HeldOutBlock[]): Scores {
  const statistic = new Float64Array(scores.statistic.length).fill(NaN);
  for (const { start, end } of blocks) statistic.set(scores.statistic.subarray(start, end), start);
  return { ...scores, statistic };
}

type BarredScore<Fitted> = (fitted: Fitted, rows: Rows, barred: Int32Array, context: FitContext) => Scores;

interface LeaveOut<Fitted> {
  heldOut(fitted: Fitted, rows: Rows, blocks: readonly HeldOutBlock[], context: FitContext): Scores;
  inSample(fitted: Fitted, rows: Rows, context: FitContext): Scores;
}

/** A detector's `heldOut` and `inSample`, each in one pass, from a way to score with barred training rows. */
export function leaveOut<Fitted>(score: BarredScore<Fitted>): LeaveOut<Fitted> {
  return {
    heldOut(fitted, rows, blocks, context) {
      const ranges = barEachRow(rows.count);
      for (const { start, end, barred } of blocks) ranges.set(barRange(end - start, barred), 2 * start);
      return withinBlocks(score(fitted, rows, ranges, context), blocks);
    },
    inSample: (fitted, rows, context) => score(fitted, rows, barEachRow(rows.count), context),
  };
}
