import { gaussianKernel, queryBlocks } from '@prodrome/numerics';

/** Σ w_j exp(-γ|x - c_j|²) for each query x. */
export function kernelSums(
  queries: Float64Array,
  centres: Float64Array,
  weights: Float64Array,
  width: number,
  gamma: number,
): Float64Array {
  const sums = new Float64Array(queries.length / width);
  const count = weights.length;
  if (count === 0) return sums;
  let kernel: Float64Array | undefined;
  for (const { start, end } of queryBlocks(sums.length, count)) {
    const block = queries.subarray(start * width, end * width);
    kernel = gaussianKernel(block, centres, width, gamma, kernel?.subarray(0, (end - start) * count));
    for (let row = start, cell = 0; row < end; row++) {
      let sum = 0;
      for (let centre = 0; centre < count; centre++) sum += weights[centre] * kernel[cell++];
      sums[row] = sum;
    }
  }
  return sums;
}
