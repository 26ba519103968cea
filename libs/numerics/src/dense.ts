const { exp, floor, max, min } = Math;

const BLOCK_CELLS = 2 ** 19;

export function multiply(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const height = a.length / inner;
  const width = b.length / inner;
  const out = new Float64Array(height * width);
  for (let row = 0; row < height; row++) {
    for (let step = 0; step < inner; step++) {
      const factor = a[row * inner + step];
      for (let column = 0; column < width; column++)
        out[row * width + column] += factor * b[step * width + column];
    }
  }
  return out;
}

export function squaredDistances(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  out?: Float64Array,
): Float64Array {
  const count = reference.length / width;
  const height = queries.length / width;
  const result = out ?? new Float64Array(height * count);
  for (let query = 0; query < height; query++) {
    for (let row = 0; row < count; row++) {
      let sum = 0;
      for (let column = 0; column < width; column++) {
        const gap = queries[query * width + column] - reference[row * width + column];
        sum += gap * gap;
      }
      result[query * count + row] = sum;
    }
  }
  return result;
}

export function gaussianKernel(
  queries: Float64Array,
  reference: Float64Array,
  width: number,
  gamma: number,
  out?: Float64Array,
): Float64Array {
  const result = squaredDistances(queries, reference, width, out);
  for (let cell = 0; cell < result.length; cell++) result[cell] = exp(-gamma * result[cell]);
  return result;
}

/** Ranges of queries small enough that a block's distances to every reference row take a few megabytes. */
export function* queryBlocks(
  queryCount: number,
  referenceCount: number,
): Generator<{ start: number; end: number }> {
  const size = max(4, floor(BLOCK_CELLS / max(1, referenceCount)));
  for (let start = 0; start < queryCount; start += size) yield { start, end: min(queryCount, start + size) };
}
