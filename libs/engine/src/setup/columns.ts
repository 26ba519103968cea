import { columnOf } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { findWildRows } from '../prepare/bad-values.ts';
import { labelOf, type TagLabel, type TagLabels } from '../prepare/tag-names.ts';

export interface Column {
  readonly tag: string;
  readonly label: TagLabel;
  /** NaN where the value is bad, missing or wild. */
  readonly values: Float64Array;
}

export function labelledColumns({ tags, values }: Rows, labels: TagLabels): Column[] {
  return tags.map((tag, position) => {
    const own = columnOf(values, tags.length, position).map((value) =>
      Number.isFinite(value) ? value : NaN,
    );
    return { tag, label: labelOf(labels, tag), values: own };
  });
}

/** The values of the rows that pass the test, with NaN for the other rows and for wild values. */
export function soundValues(values: Float64Array, isKept: (row: number) => boolean): Float64Array {
  const kept = values.map((value, row) => (isKept(row) ? value : NaN));
  for (const row of findWildRows(kept)) kept[row] = NaN;
  return kept;
}

export const present = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));
