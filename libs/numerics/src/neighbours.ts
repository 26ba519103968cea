import { squaredDistances } from './dense.ts';

export interface Neighbours {
  readonly k: number;
  /** Reference rows, `k` a query, nearest first and the earlier of equals first. -1 where too few are allowed. */
  readonly indices: Int32Array;
  /** Squared distances, laid out alike. Infinity beside a -1. */
  readonly squared: Float64Array;
}

export interface SearchOptions {
  /** Two numbers a query: reference rows from the first up to, but not including, the second are passed over. */
  readonly barred?: Int32Array;
  /** Told the share done now and then. It may throw, to cancel. */
  readonly progress?: (fraction: number) => void;
}

export function nearestNeighbours(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  k: number,
  { barred, progress }: SearchOptions = {},
): Neighbours {
  const count = queries.length / width;
  const indices = new Int32Array(count * k).fill(-1);
  const squared = new Float64Array(count * k).fill(Infinity);
  const all = new Float64Array(reference.length / width);
  for (let query = 0; query < count; query++) {
    if (query % 256 === 0) progress?.(query / count);
    squaredDistances(queries.subarray(query * width, (query + 1) * width), reference, width, all);
    if (barred) all.fill(Infinity, barred[2 * query], barred[2 * query + 1]);
    for (let row = 0; row < all.length; row++) {
      let slot = query * k + k - 1;
      if (!(all[row] < squared[slot])) continue;
      for (; slot > query * k && squared[slot - 1] > all[row]; slot--) {
        squared[slot] = squared[slot - 1];
        indices[slot] = indices[slot - 1];
      }
      squared[slot] = all[row];
      indices[slot] = row;
    }
  }
  return { k, indices, squared };
}
