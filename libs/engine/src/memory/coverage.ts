import {
  evenlySpaced,
  gatherRows,
  nearestNeighbours,
  pickColumns,
  quantile,
  type Neighbours,
} from '@prodrome/numerics';
import type { MemoryRows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';

const SPACING_SAMPLE = 2000;
/** In standard deviations. Rows of a dense memory are near copies, and would make every row look new. */
const MIN_RADIUS = 0.15;
const RADIUS_QUANTILE = 0.98;
const RADIUS_MARGIN = 1.5;

/** The context tags' places among the detector's columns. */
export function contextColumns({ scaling, profiles }: ScoringModel): number[] {
  return [...scaling.tags.keys()].filter((column) => profiles[scaling.columns[column]].role === 'context');
}

/** For each of the listed rows, the nearest other row. */
export function nearestOthers(values: Float64Array, width: number, rows: readonly number[]): Neighbours {
  const barred = Int32Array.from(rows.flatMap((row) => [row, row + 1]));
  return nearestNeighbours(gatherRows(values, width, rows), values, width, 1, { barred });
}

/** The p quantile of the distance from a row to the nearest other; 0 for a single row. */
export function spacing(values: Float64Array, width: number, p: number): number {
  const count = values.length / width;
  if (count < 2) return 0;
  return Math.sqrt(quantile(nearestOthers(values, width, evenlySpaced(count, SPACING_SAMPLE)).squared, p));
}

/** A row is covered when a memory row lies within `radius` of it in these columns. */
export interface Cover {
  readonly width: number;
  readonly columns: readonly number[];
  readonly radius: number;
}

/** The radius is a little more than the widest gaps within the memory itself. */
export function createCover(memory: MemoryRows, width: number, columns: readonly number[]): Cover {
  const widest = spacing(pickColumns(memory.values, width, columns), columns.length, RADIUS_QUANTILE);
  return { width, columns, radius: Math.max(MIN_RADIUS, RADIUS_MARGIN * widest) };
}

/** Each row's nearest memory row in the cover's columns. */
export function nearestInMemory(
  { width, columns }: Cover,
  memory: MemoryRows,
  values: Float64Array,
): Neighbours {
  return nearestNeighbours(
    pickColumns(values, width, columns),
    pickColumns(memory.values, width, columns),
    columns.length,
    1,
  );
}

export function coveredRows(cover: Cover, memory: MemoryRows, values: Float64Array): Uint8Array {
  return Uint8Array.from(nearestInMemory(cover, memory, values).squared, (squared) =>
    squared <= cover.radius ** 2 ? 1 : 0,
  );
}
