/**
 * A Gaussian's conditional means, with some tags left out of the evidence. Each tag's deviation is its value less
 * what the tags that are not out say it should be: the reconstruction of Alcala and Qin (2009).
 */
export interface Conditioning {
  /** Row j times a vector, over the row's own element, is tag j's deviation. */
  readonly matrix: Float64Array;
  /** The variance of each deviation when healthy. */
  readonly variances: Float64Array;
  readonly isOut: Uint8Array;
}

export function conditioningOf(precision: Float64Array): Conditioning {
  const size = Math.sqrt(precision.length);
  const variances = new Float64Array(size);
  for (let column = 0; column < size; column++) variances[column] = 1 / precision[column * (size + 1)];
  return { matrix: precision, variances, isOut: new Uint8Array(size) };
}

/** Takes from each row, in place, its multiple of one row. Returns that row as it was. */
function pivot(matrix: Float64Array, size: number, column: number, divisor: number): Float64Array {
  const own = matrix.slice(column * size, (column + 1) * size);
  for (let row = 0; row < size; row++) {
    const factor = matrix[row * size + column] / divisor;
    for (let other = 0, cell = row * size; other < size; other++) matrix[cell++] -= factor * own[other];
  }
  return own;
}

export function without(from: Conditioning, column: number): Conditioning {
  const size = from.variances.length;
  const [matrix, isOut] = [from.matrix.slice(), from.isOut.slice()];
  const divisor = matrix[column * (size + 1)];
  const own = pivot(matrix, size, column, divisor);
  for (let other = 0; other < size; other++) {
    matrix[other * size + column] = 0;
    matrix[column * size + other] = own[other] / divisor;
  }
  const variances = from.variances.slice();
  for (let row = 0; row < size; row++) {
    if (isOut[row]) variances[row] += from.matrix[row * size + column] ** 2 / divisor;
    else if (row !== column) variances[row] = 1 / matrix[row * (size + 1)];
  }
  isOut[column] = 1;
  return { matrix, variances, isOut };
}

/** The precision once each tag has this much more variance of its own (Sherman and Morrison). */
export function widened(precision: Float64Array, extra: Float64Array): Float64Array {
  const size = extra.length;
  const matrix = extra.some(Boolean) ? precision.slice() : precision;
  extra.forEach((variance, column) => {
    if (variance > 0) pivot(matrix, size, column, matrix[column * (size + 1)] + 1 / variance);
  });
  return matrix;
}

/** Writes each tag's deviation, and returns the squared Mahalanobis distance of those that are not out. */
export function deviate(
  { matrix, isOut }: Conditioning,
  vector: Float64Array,
  deviations: Float64Array,
): number {
  const size = vector.length;
  // Four rows at a time, since one sum alone waits on each of its additions. The last four may overlap those before.
  const gap = size < 4 ? 0 : 1;
  for (let next = 0; next < size; next += 1 + 3 * gap) {
    const row = Math.min(next, size - 1 - 3 * gap);
    const step = gap * size;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let column = 0, cell = row * size; column < size; column++, cell++) {
      const value = vector[column];
      a += matrix[cell] * value;
      b += matrix[cell + step] * value;
      c += matrix[cell + 2 * step] * value;
      d += matrix[cell + 3 * step] * value;
    }
    deviations[row] = a;
    deviations[row + gap] = b;
    deviations[row + 2 * gap] = c;
    deviations[row + 3 * gap] = d;
  }
  let distance = 0;
  for (let row = 0; row < size; row++) {
    if (!isOut[row]) distance += deviations[row] * vector[row];
    deviations[row] /= matrix[row * (size + 1)];
  }
  return distance;
}

/** Bounds the memory that a long fault's many sets of tags can take. */
const MAX_KEPT = 200;

/** Rows in a row mostly lack the same tags, so their conditionings are kept. */
export function createConditioner(precision: Float64Array): (out: readonly number[]) => Conditioning {
  const whole = conditioningOf(precision);
  const kept = new Map<string, Conditioning>();
  return function find(out): Conditioning {
    if (out.length === 0) return whole;
    const key = out.join();
    const known = kept.get(key);
    if (known) return known;
    const found = without(find(out.slice(0, -1)), out[out.length - 1]);
    if (kept.size >= MAX_KEPT) kept.clear();
    kept.set(key, found);
    return found;
  };
}
