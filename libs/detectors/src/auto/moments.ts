import { columnProducts } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';

/** The history is cut into this many parts, whose sums let any of them be left out at no cost. */
export const PARTS = 16;
export const FOLDS = 8;

export const partsOf = (count: number): RowRange[] =>
  Array.from({ length: PARTS }, (_, part) => ({
    start: Math.ceil((part * count) / PARTS),
    end: Math.ceil(((part + 1) * count) / PARTS),
  }));

export const foldOf = (part: number): number => Math.floor((part * FOLDS) / PARTS);

/** How much each part counts when one fold is held out. */
export const withoutFold = (trust: readonly number[], fold: number): number[] =>
  trust.map((weight, part) => (foldOf(part) === fold ? 0 : weight));

export const rowsIn = (table: Float64Array, width: number, { start, end }: RowRange): Float64Array =>
  table.subarray(start * width, end * width);

/** For each part, the sums of products of one table's columns with another's. */
export interface Products {
  readonly sums: readonly Float64Array[];
  readonly counts: readonly number[];
}

export function productsOf(left: Float64Array, right: Float64Array, count: number): Products {
  const [leftWidth, rightWidth] = [left.length / count, right.length / count];
  const parts = partsOf(count);
  return {
    counts: parts.map(({ start, end }) => end - start),
    sums: parts.map((part) => {
      const own = rowsIn(left, leftWidth, part);
      return columnProducts(
        own,
        leftWidth,
        right === left ? own : rowsIn(right, rightWidth, part),
        rightWidth,
      );
    }),
  };
}

/** The mean products, with each part counted by its weight. */
export function meanOf({ sums, counts }: Products, trust: readonly number[]): Float64Array {
  const total = counts.reduce((sum, count, part) => sum + count * trust[part], 0) || 1;
  const mean = new Float64Array(sums[0].length);
  sums.forEach((own, part) => {
    for (let cell = 0; cell < mean.length; cell++) mean[cell] += (trust[part] * own[cell]) / total;
  });
  return mean;
}
