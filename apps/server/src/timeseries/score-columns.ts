import type { ScoredRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { numberArray } from './sql.ts';

/** Scores as PostgreSQL array literals, one a column of the table. Writing them out is done in a compute thread. */
export type ScoreLiterals = readonly string[];

const orSqlNull = (value: number): number | string => (Number.isFinite(value) ? value : 'NULL');
const nullableArray = (values: ArrayLike<number>): string => numberArray(Array.from(values, orSqlNull));

/** In the order that `upsertScores` expects. The rows' columns are in the order of the model's tags. */
export function toScoreLiterals(rows: Rows, scored: ScoredRows): ScoreLiterals {
  const width = rows.tags.length;
  const perRow = (values: Float64Array | Uint8Array): string =>
    numberArray(
      Array.from(
        { length: scored.count },
        (_, row) => `"${nullableArray(values.subarray(row * width, (row + 1) * width))}"`,
      ),
    );
  return [
    ...[
      scored.times,
      scored.score,
      scored.limit,
      scored.exceeds,
      scored.alarm,
      scored.status,
      scored.topTag,
    ].map(nullableArray),
    ...[rows.values, scored.expected, scored.contributions, scored.tagStatus].map(perRow),
  ];
}
