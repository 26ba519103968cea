import { columnMoments, covariance, gatherRows, multiply, solve } from '@prodrome/numerics';
import type { MemoryRows } from '@prodrome/sdk';
import { nearestInMemory, pickColumns, type Cover } from './coverage.ts';

const { abs, sqrt } = Math;

const RIDGE = 1e-3;
const SCATTER_DEVIATIONS = 4;
/** A straight line is a rough guide beyond the trained range, so a tag may miss by this share of its expected move. */
const BEND = 0.5;
const MIN_TOLERANCE = 0.05;

/**
 * Marks each row whose other tags are about where its context puts them, by a straight-line fit to the memory.
 * A fault that began with the new range and holds steady would pass the quarantine; this is what stops it.
 */
export function explainedRows(cover: Cover, memory: MemoryRows, values: Float64Array): Uint8Array {
  const { width, columns } = cover;
  const size = columns.length;
  const { means } = columnMoments(memory.values, width);
  const withContext = gatherRows(covariance(memory.values, width), width, columns);
  const amongContext = pickColumns(withContext, width, columns);
  for (let column = 0; column < size; column++) amongContext[column * size + column] += RIDGE;
  const slopes = solve(amongContext, withContext, size);
  const centred = (rows: Float64Array): Float64Array =>
    rows.map((value, cell) => value - means[cell % width]);
  const predict = (rows: Float64Array): Float64Array =>
    multiply(pickColumns(centred(rows), width, columns), slopes, size);

  const [predicted, atMemory] = [predict(values), predict(memory.values)];
  const scatter = columnMoments(
    centred(memory.values).map((value, cell) => value - atMemory[cell]),
    width,
  ).deviations;
  const misses = centred(values).map((value, cell) => abs(value - predicted[cell]));
  return Uint8Array.from(nearestInMemory(cover, memory, values).indices, (nearest, row) => {
    for (let tag = 0; tag < width; tag++) {
      const move = abs(predicted[row * width + tag] - atMemory[nearest * width + tag]);
      const tolerance = MIN_TOLERANCE + sqrt((SCATTER_DEVIATIONS * scatter[tag]) ** 2 + (BEND * move) ** 2);
      if (!columns.includes(tag) && misses[row * width + tag] > tolerance) return 0;
    }
    return 1;
  });
}
