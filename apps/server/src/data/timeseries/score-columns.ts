import type { ScoredRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';

/** Scores as the text of PostgreSQL arrays. Writing them out is done in a compute thread. */
export interface ScoreLiterals {
  readonly count: number;
  /** The first row's time. */
  readonly from: number;
  /** One for each column of the table, without the outer braces, so that several can be joined. */
  readonly columns: readonly string[];
}

const orSqlNull = (value: number): number | string => (Number.isFinite(value) ? value : 'NULL');
const listOf = (values: ArrayLike<number>): string => Array.from(values, orSqlNull).join(',');

/** In the order that `upsertScores` expects. The rows' columns are in the order of the model's tags. */
export function toScoreLiterals(rows: Rows, scored: ScoredRows): ScoreLiterals {
  const { count, times, score, limit, exceeds, alarm, status, topTag } = scored;
  const width = rows.tags.length;
  const perRow = (values: Float64Array | Uint8Array): string =>
    Array.from(
      { length: count },
      (_, row) => `"{${listOf(values.subarray(row * width, (row + 1) * width))}}"`,
    ).join(',');
  return {
    count,
    from: times[0],
    columns: [
      ...[times, score, limit, exceeds, alarm, status, topTag].map(listOf),
      ...[rows.values, scored.expected, scored.contributions, scored.tagStatus].map(perRow),
    ],
  };
}
