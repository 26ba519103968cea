import { columnMoments, multiply, pickColumns, solve, transpose } from '@prodrome/numerics';
import type { MemoryRows } from '@prodrome/sdk';
import { nearestInMemory, type Cover } from './coverage.ts';

const { abs, hypot, max, min } = Math;

/** For each row of the memory. It keeps twin context tags from making the fit singular. */
const RIDGE = 1e-3;
const SCATTER_DEVIATIONS = 4;
/** Any fit is a rough guide beyond the trained range, so a tag may miss by this share of its expected move. */
const BEND = 0.5;
const MIN_TOLERANCE = 0.05;

/** Fits every tag of the memory by least squares to powers of the context tags, and returns the predictor. */
function fitPolynomial(
  { width, columns }: Cover,
  memory: MemoryRows,
  degree: number,
): (values: Float64Array) => Float64Array {
  const size = 1 + degree * columns.length;
  function terms(values: Float64Array): Float64Array {
    const context = pickColumns(values, width, columns);
    return new Float64Array((values.length / width) * size).map((_, cell) => {
      const [row, term] = [Math.floor(cell / size), (cell % size) - 1];
      return term < 0
        ? 1
        : context[row * columns.length + (term % columns.length)] ** (1 + Math.floor(term / columns.length));
    });
  }
  const design = terms(memory.values);
  const flipped = transpose(design, size);
  const normal = multiply(flipped, design, memory.count);
  for (let term = 1; term < size; term++) normal[term * size + term] += RIDGE * memory.count;
  const coefficients = solve(normal, multiply(flipped, memory.values, memory.count), size);
  return (values) => multiply(terms(values), coefficients, size);
}

/**
 * Marks each row whose other tags are about where its context puts them: near a line or a parabola through the
 * memory, or between the two. A fault that began with the new range and holds steady would pass the quarantine;
 * this is what stops it.
 */
export function explainedRows(cover: Cover, memory: MemoryRows, values: Float64Array): Uint8Array {
  const { width, columns } = cover;
  const [line, parabola] = [1, 2].map((degree) => fitPolynomial(cover, memory, degree));
  const [straight, curved, atMemory] = [line(values), parabola(values), parabola(memory.values)];
  const scatter = columnMoments(
    memory.values.map((value, cell) => value - atMemory[cell]),
    width,
  ).deviations;
  return Uint8Array.from(nearestInMemory(cover, memory, values).indices, (nearest, row) => {
    for (let tag = 0, cell = row * width; tag < width; tag++, cell++) {
      const miss = max(
        min(straight[cell], curved[cell]) - values[cell],
        values[cell] - max(straight[cell], curved[cell]),
      );
      const move = abs(curved[cell] - atMemory[nearest * width + tag]);
      if (
        !columns.includes(tag) &&
        miss > MIN_TOLERANCE + hypot(SCATTER_DEVIATIONS * scatter[tag], BEND * move)
      )
        return 0;
    }
    return 1;
  });
}
