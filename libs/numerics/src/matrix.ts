import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';
import { columnProducts } from './dense.ts';
import { columnMoments } from './statistics.ts';

const { abs, min } = Math;

const COVARIANCE_BLOCK_ROWS = 256;

/** Rows of a block, which stays in the processor's cache while each of its columns is read. */
const TRANSPOSE_BLOCK_ROWS = 128;

export function transpose(values: Float64Array, width: number): Float64Array {
  const count = values.length / width;
  const flipped = new Float64Array(values.length);
  for (let start = 0; start < count; start += TRANSPOSE_BLOCK_ROWS) {
    const end = min(count, start + TRANSPOSE_BLOCK_ROWS);
    for (let column = 0; column < width; column++)
      for (let row = start; row < end; row++) flipped[column * count + row] = values[row * width + column];
  }
  return flipped;
}

/** A copy of every column, much faster than `columnOf` for each. They share one buffer. */
export function columnsOf(values: Float64Array, width: number): Float64Array[] {
  const [flipped, count] = [transpose(values, width), values.length / width];
  return Array.from({ length: width }, (_, column) => flipped.subarray(column * count, (column + 1) * count));
}

/** A copy of the listed columns, in the order listed. */
export function pickColumns(values: Float64Array, width: number, columns: readonly number[]): Float64Array {
  const picked = new Float64Array((values.length / width) * columns.length);
  for (let start = 0, cell = 0; start < values.length; start += width)
    for (let place = 0; place < columns.length; place++) picked[cell++] = values[start + columns[place]];
  return picked;
}

export const columnOf = (values: Float64Array, width: number, column: number): Float64Array =>
  pickColumns(values, width, [column]);

/** A copy of the listed rows, in the order listed. */
export function gatherRows(values: Float64Array, width: number, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length * width);
  for (let index = 0; index < rows.length; index++) {
    const start = rows[index] * width;
    for (let column = 0; column < width; column++) picked[index * width + column] = values[start + column];
  }
  return picked;
}

/** The sample covariance of the columns, `width` × `width`. */
export function covariance(values: Float64Array, width: number): Float64Array {
  const count = values.length / width;
  const { means } = columnMoments(values, width);
  const sums = new Float64Array(width * width);
  for (let start = 0; start < count; start += COVARIANCE_BLOCK_ROWS) {
    const end = min(count, start + COVARIANCE_BLOCK_ROWS);
    const block = values.slice(start * width, end * width);
    for (let offset = 0; offset < block.length; offset += width) {
      for (let column = 0; column < width; column++) block[offset + column] -= means[column];
    }
    const products = columnProducts(block, width, block, width);
    for (let cell = 0; cell < sums.length; cell++) sums[cell] += products[cell];
  }
  return sums.map((sum) => (count > 1 ? sum / (count - 1) : 0));
}

export interface Eigen {
  /** Largest first. */
  readonly values: Float64Array;
  /** One unit vector a row, in the order of `values`, each with its largest element positive. */
  readonly vectors: Float64Array;
}

const toMatrix = (values: Float64Array, height: number): Matrix =>
  Matrix.from1DArray(height, values.length / height, Array.from(values));

export function symmetricEigen(matrix: Float64Array, size: number): Eigen {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(toMatrix(matrix, size), {
    assumeSymmetric: true,
  });
  const order = [...realEigenvalues.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  const vectors = new Float64Array(size * size);
  order.forEach((source, row) => {
    const vector = eigenvectorMatrix.getColumn(source);
    const largest = vector.reduce((best, element) => (abs(element) > abs(best) ? element : best));
    vectors.set(largest < 0 ? vector.map((element) => -element) : vector, row * size);
  });
  return { values: Float64Array.from(order, (source) => realEigenvalues[source]), vectors };
}

/**
 * Solves A X = B by LU with pivoting, so A may be indefinite. A is `size` × `size`; B and X have `size` rows.
 * Throws a RangeError when a pivot is zero.
 */
export function solve(a: Float64Array, b: Float64Array, size: number): Float64Array {
  const factors = new LuDecomposition(toMatrix(a, size));
  if (factors.isSingular()) throw new RangeError('The matrix is singular.');
  return Float64Array.from(factors.solve(toMatrix(b, size)).to1DArray());
}

/**
 * The inverse of a positive definite matrix, by the sweep operator. A fit inverts hundreds of small covariances, and
 * `solve` spends most of its time copying them. Throws a RangeError when the matrix is not positive definite.
 */
export function invertSymmetric(matrix: Float64Array, size: number): Float64Array {
  const swept = matrix.slice();
  const own = new Float64Array(size);
  for (let pivot = 0; pivot < size; pivot++) {
    own.set(swept.subarray(pivot * size, (pivot + 1) * size));
    const divisor = own[pivot];
    if (!(divisor > 0)) throw new RangeError('The matrix is not positive definite.');
    for (let row = 0; row < size; row++) {
      const factor = own[row] / divisor;
      for (let column = 0, cell = row * size; column < size; column++) swept[cell++] -= factor * own[column];
    }
    for (let row = 0; row < size; row++)
      swept[row * size + pivot] = swept[pivot * size + row] = own[row] / divisor;
    swept[pivot * (size + 1)] = -1 / divisor;
  }
  for (let cell = 0; cell < swept.length; cell++) swept[cell] = -swept[cell];
  return swept;
}
