import type { ScoredRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { type TagScale, packCells } from './score-packing.ts';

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

/**
 * In the order that `upsertScores` expects. The rows' columns are in the order of the model's tags. A score has
 * either its packed cells or all its arrays; a packed one has statuses only if a tag is not in order.
 */
export function toScoreLiterals(
  rows: Rows,
  scored: ScoredRows,
  scales: readonly TagScale[] | null,
): ScoreLiterals {
  const { count, times, score, limit, exceeds, alarm, status, topTag } = scored;
  const width = rows.tags.length;
  const perRow = Array.from({ length: count }, (_, row) => {
    const [actual, expected, contributions] = [rows.values, scored.expected, scored.contributions].map(
      (values) => values.subarray(row * width, (row + 1) * width),
    );
    const statuses = scored.tagStatus.subarray(row * width, (row + 1) * width);
    const packed = scales && packCells(scales, actual, expected, contributions);
    return [
      ...[actual, expected, contributions].map((values) => (packed ? 'NULL' : `"{${listOf(values)}}"`)),
      packed && !statuses.some(Boolean) ? 'NULL' : `"{${listOf(statuses)}}"`,
      packed?.toString('hex') ?? 'NULL',
    ];
  });
  return {
    count,
    from: times[0],
    columns: [
      ...[times, score, limit, exceeds, alarm, status, topTag].map(listOf),
      ...perRow[0].map((_, column) => perRow.map((row) => row[column]).join(',')),
    ],
  };
}
