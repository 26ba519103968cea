// Slow, obvious versions of what the kernels compute, and tables that are hard on them.
import fc from 'fast-check';
import { createRandom, type Random } from '../src/random.ts';

/** Sums even and odd columns apart, as the kernels do, so that results can be compared to the bit. */
export function plainDistances(query: Float64Array, reference: Float64Array): number[] {
  const width = query.length;
  return Array.from({ length: reference.length / width }, (_, row) => {
    const sums = [0, 0];
    for (let column = 0; column < width; column++) {
      const gap = query[column] - reference[row * width + column];
      sums[column % 2] += gap * gap;
    }
    return sums[0] + sums[1];
  });
}

export function rowsOf(values: Float64Array, width: number): Float64Array[] {
  return Array.from({ length: values.length / width }, (_, row) =>
    values.slice(row * width, (row + 1) * width),
  );
}

export function plainNeighbours(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  k: number,
  barred?: Int32Array,
) {
  const found = rowsOf(queries, width).flatMap((query, index) => {
    const allowed = plainDistances(query, reference)
      .map((squared, row) => ({ squared, row }))
      .filter(
        ({ squared, row }) =>
          squared < Infinity && !(barred && row >= barred[2 * index] && row < barred[2 * index + 1]),
      )
      .sort((a, b) => a.squared - b.squared);
    return Array.from({ length: k }, (_, rank) => allowed[rank] ?? { squared: Infinity, row: -1 });
  });
  return { indices: found.map(({ row }) => row), squared: found.map(({ squared }) => squared) };
}

type Cell = (random: Random, column: number, drivers: number[]) => number;

const SHAPES: Record<string, Cell> = {
  noise: (random) => random.normal(),
  ties: (random) => random.int(3),
  copies: (_, column, drivers) => Math.round(drivers[0]) * (column + 1),
  constant: () => 1,
  driven: (random, column, [a, b]) =>
    a * Math.sin(column) + b * Math.cos(3 * column) + 0.05 * random.normal(),
  // Neighbours differ by about one unit of the 16-bit codes, where rounding misleads the screen most.
  tightModes: (random, _, [a]) => (a > 0 ? 1 : -1) + 2e-4 * random.normal(),
  unevenScales: (random, column) => random.normal() * 10 ** (column % 7),
  glitches: (random, _, [a]) => random.normal() + (a > 1.8 ? 10 ** random.int(12) : 0),
};

export function makeTable(shape: string, count: number, width: number, random: Random): Float64Array {
  const values = new Float64Array(count * width);
  for (let row = 0; row < count; row++) {
    const drivers = [random.normal(), random.normal()];
    for (let column = 0; column < width; column++)
      values[row * width + column] = SHAPES[shape](random, column, drivers);
  }
  return values;
}

/** Queries and a reference of one shape, moved and scaled alike, with a barred range for each query. */
export const hardTables = (mostRows: number) =>
  fc
    .record({
      seed: fc.nat(),
      shape: fc.constantFrom(...Object.keys(SHAPES)),
      width: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(15, 16, 17, 113)),
      rows: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: mostRows >> 1, max: mostRows })),
      count: fc.integer({ min: 1, max: 14 }),
      offset: fc.constantFrom(0, 0, 1e6, -1e12),
      scale: fc.constantFrom(1, 1, 1e-9, 1e9, 1e-160),
      away: fc.constantFrom(0, 0, 0, 5, 300, 1e7, 1e38),
    })
    .map(({ seed, shape, width, rows, count, offset, scale, away }) => {
      const random = createRandom(seed);
      const place = (value: number) => (value + offset) * scale;
      const reference = makeTable(shape, rows, width, random).map(place);
      const queries = makeTable(shape, count, width, random).map((value, cell) =>
        place(cell % width === 0 ? value + away : value),
      );
      const starts = Array.from({ length: count }, () => random.int(rows));
      const barred = Int32Array.from(starts.flatMap((start) => [start, start + random.int(rows)]));
      return { shape, width, reference, queries, barred };
    });
