import { gatherRows, multiply, queryBlocks, solve, squaredDistances } from '@prodrome/numerics';

const { sqrt } = Math;

/** Rows nearer than this squared distance count as one: two of them would make K singular. */
export const SAME_ROW = 1e-12;

export interface Estimator {
  /** D: the distinct memory rows. */
  readonly rows: Float64Array;
  /** K⁻¹D, so that an estimate costs one pass over D. Empty for a single row, whose K is zero. */
  readonly coefficients: Float64Array;
}

function distances(queries: Float64Array, rows: Float64Array, width: number): Float64Array {
  const cells = squaredDistances(queries, rows, width);
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = sqrt(cells[cell]);
  return cells;
}

function distinctRows(values: Float64Array, width: number): Float64Array {
  const count = values.length / width;
  const squared = squaredDistances(values, values, width);
  const kept: number[] = [];
  for (let row = 0; row < count; row++) {
    if (kept.every((other) => squared[row * count + other] > SAME_ROW)) kept.push(row);
  }
  return kept.length === count ? values : gatherRows(values, width, kept);
}

export function createEstimator(memory: Float64Array, width: number): Estimator {
  const rows = distinctRows(memory, width);
  const count = rows.length / width;
  const coefficients = count > 1 ? solve(distances(rows, rows, width), rows, count) : new Float64Array(0);
  return { rows, coefficients };
}

/** fᵀK⁻¹D for each query, f being its distances to the memory rows. */
export function estimate(
  { rows, coefficients }: Estimator,
  queries: Float64Array,
  width: number,
): Float64Array {
  if (coefficients.length === 0) return queries.map((_, cell) => rows[cell % width]);
  const count = rows.length / width;
  const expected = new Float64Array(queries.length);
  for (const { start, end } of queryBlocks(queries.length / width, count)) {
    const block = distances(queries.subarray(start * width, end * width), rows, width);
    expected.set(multiply(block, coefficients, count), start * width);
  }
  return expected;
}
