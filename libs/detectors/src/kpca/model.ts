import {
  columnMoments,
  gaussianKernel,
  mean,
  multiply,
  queryBlocks,
  symmetricEigen,
  transpose,
} from '@prodrome/numerics';
import type { FitContext, Scores } from '@prodrome/sdk';
import { componentCount, cumulativeShares } from '../pca/spectrum.ts';

const { max, sqrt } = Math;

export interface KpcaModel {
  readonly landmarks: Float64Array;
  readonly gamma: number;
  /** Each landmark's mean kernel with all landmarks, and the mean of those. */
  readonly kernelMeans: Float64Array;
  readonly grandMean: number;
  /** Landmarks × components: turns a centred kernel row into scores. */
  readonly projection: Float64Array;
  /** Components × tags: the least-squares way back from scores to tags, less `means`. */
  readonly preImage: Float64Array;
  readonly means: Float64Array;
  readonly shares: number[];
}

function rowMeans(kernel: Float64Array, size: number): Float64Array {
  return Float64Array.from({ length: kernel.length / size }, (_, row) =>
    mean(kernel.subarray(row * size, (row + 1) * size)),
  );
}

/** Moves the origin of the feature space to the landmarks' mean, in place. */
function centre(
  kernel: Float64Array,
  ownMeans: Float64Array,
  kernelMeans: Float64Array,
  grandMean: number,
): void {
  for (let row = 0, cell = 0; row < ownMeans.length; row++) {
    const shift = grandMean - ownMeans[row];
    for (let column = 0; column < kernelMeans.length; column++) kernel[cell++] += shift - kernelMeans[column];
  }
}

export function fitKpca(
  landmarks: Float64Array,
  width: number,
  params: { gamma: number; variance: number; components?: number },
  context: FitContext,
): KpcaModel {
  const size = landmarks.length / width;
  const kernel = gaussianKernel(landmarks, landmarks, width, params.gamma);
  const kernelMeans = rowMeans(kernel, size);
  const grandMean = mean(kernelMeans);
  centre(kernel, kernelMeans, kernelMeans, grandMean);
  context.progress(0.1);

  const eigen = symmetricEigen(kernel, size);
  const shares = cumulativeShares(eigen.values);
  const count = componentCount(shares, params, size, context);
  const axes = eigen.vectors
    .slice(0, count * size)
    .map((element, cell) => element / sqrt(eigen.values[Math.floor(cell / size)]));
  const { means } = columnMoments(landmarks, width);
  const centred = landmarks.map((value, cell) => value - means[cell % width]);
  const preImage = count > 0 ? multiply(axes, centred, size) : new Float64Array(0);
  const projection = transpose(axes, size);
  return { landmarks, gamma: params.gamma, kernelMeans, grandMean, projection, preImage, means, shares };
}

/** The statistic is the centred k(x, x) less the squared scores. */
export function scoreKpca(model: KpcaModel, values: Float64Array): Scores {
  const { landmarks, gamma, kernelMeans, grandMean, projection, preImage, means } = model;
  const width = means.length;
  const count = preImage.length / width;
  const statistic = new Float64Array(values.length / width);
  const expected = new Float64Array(values.length);
  for (const { start, end } of queryBlocks(statistic.length, kernelMeans.length)) {
    const kernel = gaussianKernel(values.subarray(start * width, end * width), landmarks, width, gamma);
    const ownMeans = rowMeans(kernel, kernelMeans.length);
    centre(kernel, ownMeans, kernelMeans, grandMean);
    const scores = count > 0 ? multiply(kernel, projection, kernelMeans.length) : new Float64Array(0);
    if (count > 0) expected.set(multiply(scores, preImage, count), start * width);
    for (let row = 0; row < end - start; row++) {
      let rest = 1 - 2 * ownMeans[row] + grandMean;
      for (let cell = row * count; cell < (row + 1) * count; cell++) rest -= scores[cell] ** 2;
      statistic[start + row] = max(0, rest);
    }
  }
  for (let cell = 0; cell < expected.length; cell++) expected[cell] += means[cell % width];
  return { statistic, expected };
}
