import { multiply } from '../dense.ts';
import { gatherRows, transpose } from '../matrix.ts';
import { createRandom } from '../random.ts';
import { evenlySpaced } from '../selection.ts';
import { AXES } from '../simd/layout.ts';
import { median, quantile } from '../statistics.ts';

const { min, sqrt } = Math;

const SAMPLE_ROWS = 512;
const ITERATIONS = 3;
const CUBE_SAMPLE = 4001;
const CUBE_SHARE = 0.998;

export interface Frame {
  readonly centre: Float64Array;
  /** `width` × AXES. The columns are orthonormal, or zero where the rows have fewer dimensions. */
  readonly axes: Float64Array;
  /** Nearly all values lie within this of the centre. */
  readonly cube: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** Scales to unit length, or to zero when shorter than `shortest`. */
function normalise(vector: Float64Array, shortest: number): void {
  const length = sqrt(dot(vector, vector));
  const usable = length > shortest && length < Infinity;
  for (let index = 0; index < vector.length; index++) vector[index] = usable ? vector[index] / length : 0;
}

/** Gram and Schmidt's process on the rows, in place. The second pass removes what rounding left of the first. */
function orthonormalise(vectors: Float64Array, width: number): Float64Array {
  const done: Float64Array[] = [];
  for (let start = 0; start < vectors.length; start += width) {
    const vector = vectors.subarray(start, start + width);
    normalise(vector, 1e-100);
    for (const shortest of [1e-12, 0.5]) {
      for (const other of done) {
        const overlap = dot(vector, other);
        for (let index = 0; index < width; index++) vector[index] -= overlap * other[index];
      }
      normalise(vector, shortest);
    }
    done.push(vector);
  }
  return vectors;
}

/** The norm beyond which a row is so far out that it would coarsen the codes of all the others. */
export function farOutNorm(norms: Float64Array): number {
  const finite = norms.filter((norm) => norm < Infinity);
  return finite.length > 0 ? 16 * quantile(finite, 0.9) : 0;
}

/** The middle of the rows and roughly their leading principal axes. Poor axes cost time, never correctness. */
export function findFrame(reference: Float64Array, width: number): Frame {
  const count = reference.length / width;
  const size = min(count, SAMPLE_ROWS);
  const sample = gatherRows(reference, width, evenlySpaced(count, size));
  const columns = transpose(sample, width);
  const centre = Float64Array.from(
    { length: width },
    (_, column) => median(columns.subarray(column * size, (column + 1) * size)) || 0,
  );
  const rows = Array.from({ length: size }, (_, row) => sample.subarray(row * width, (row + 1) * width));
  for (const row of rows) for (let column = 0; column < width; column++) row[column] -= centre[column];
  const norms = Float64Array.from(rows, (row) => sqrt(dot(row, row)));
  const farOut = farOutNorm(norms);
  rows.forEach((row, index) => norms[index] <= farOut || row.fill(0));

  const random = createRandom(0);
  const flipped = transpose(sample, width);
  let vectors: Float64Array = new Float64Array(AXES * width).map(() => random.uniform() - 0.5);
  for (let round = 0; round < ITERATIONS; round++) {
    vectors = orthonormalise(multiply(multiply(vectors, flipped, width), sample, size), width);
    // Narrow rows are coded along as many axes as they have columns.
    vectors.fill(0, min(width, AXES) * width);
  }
  const offsets = gatherRows(sample, 1, evenlySpaced(sample.length, CUBE_SAMPLE)).map(Math.abs);
  return { centre, axes: transpose(vectors, width), cube: quantile(offsets, CUBE_SHARE) };
}
