import { roundUp, type Allocate, type Arena } from './arena.ts';

/** The largest reference that distances and neighbours are measured to. It must fit in 4 GB with its index. */
export const REFERENCE_LIMITS = { rows: 5_000_000, columns: 4096, values: 200_000_000 } as const;

/** The number of rows in a table. */
export function rowCount(values: Float64Array, width: number): number {
  if (Number.isInteger(width) && width > 0 && values.length % width === 0) return values.length / width;
  throw new RangeError(`${values.length} values do not make rows of ${width}.`);
}

export function referenceCount(reference: Float64Array, width: number): number {
  const count = rowCount(reference, width);
  const { rows, columns, values } = REFERENCE_LIMITS;
  if (count <= rows && width <= columns && reference.length <= values) return count;
  throw new RangeError(
    `${count} rows of ${width} values are past the limit of ${rows} rows, ${columns} columns and ${values} values.`,
  );
}

/** Kernels read two doubles at a time. */
export const strideOf = (width: number): number => roundUp(width, 2);

/** Below this width, a loop copies a row faster than a view can be made of it. */
const WIDE_ROW = 48;

/** Copies the first `width` values of each row between tables whose rows are spaced differently. */
export function copyRows(
  from: Float64Array,
  fromStride: number,
  to: Float64Array,
  toStride: number,
  width: number,
): void {
  if (fromStride === toStride) return to.set(from);
  for (let source = 0, target = 0; source < from.length; source += fromStride, target += toStride) {
    if (width >= WIDE_ROW) to.set(from.subarray(source, source + width), target);
    else for (let column = 0; column < width; column++) to[target + column] = from[source + column];
  }
}

/** Copies a table into the arena, each row padded with zeros to `stride`, and gives its address. */
export function placeRows(
  arena: Arena,
  allocate: Allocate,
  values: Float64Array,
  width: number,
  stride = strideOf(width),
): number {
  const length = (values.length / width) * stride;
  const address = allocate(8 * length);
  const target = arena.doubles(address, length);
  copyRows(values, width, target, stride, width);
  for (let column = width; column < stride; column++) {
    for (let cell = column; cell < length; cell += stride) target[cell] = 0;
  }
  return address;
}

export interface SearchOptions {
  /** Two numbers a query: reference rows from the first up to, but not including, the second are passed over. */
  readonly barred?: Int32Array;
  /** Told the share done now and then. It may throw, to cancel. */
  readonly progress?: (fraction: number) => void;
}

export interface Batch {
  readonly start: number;
  readonly count: number;
  /** Addresses of the batch's queries and of their barred ranges. */
  readonly queries: number;
  readonly barred: number;
  readonly allocate: Allocate;
}

/** Places the queries in the arena a batch at a time, so that its size does not depend on their number. */
export function forEachBatch(
  arena: Arena,
  queries: Float64Array,
  width: number,
  size: number,
  { barred, progress }: SearchOptions,
  use: (batch: Batch) => void,
): void {
  const total = rowCount(queries, width);
  if (barred && barred.length !== 2 * total) throw new RangeError('Each query needs one barred range.');
  for (let start = 0; start < total; start += size) {
    progress?.(start / total);
    const count = Math.min(size, total - start);
    arena.withScratch((allocate) => {
      const ranges = allocate(8 * count);
      if (barred) arena.integers(ranges, 2 * count).set(barred.subarray(2 * start, 2 * (start + count)));
      else arena.integers(ranges, 2 * count).fill(0);
      const placed = placeRows(
        arena,
        allocate,
        queries.subarray(start * width, (start + count) * width),
        width,
      );
      use({ start, count, queries: placed, barred: ranges, allocate });
    });
  }
}
