// Every table here is a row-major Float64Array with its width beside it. A `reference` is prepared on first use
// and cached by identity, so pass the same array each time and never change it in place. A query's result
// depends neither on the other queries of the call nor on the number of threads.
export {
  columnProducts,
  gaussianKernel,
  mahalanobis,
  multiply,
  queryBlocks,
  squaredDistances,
} from './dense.ts';
export { kdeQuantile, kdeQuantiles } from './kde.ts';
export { kernelAverages, type KernelAverageOptions } from './kernel-average.ts';
export {
  columnOf,
  columnsOf,
  covariance,
  gatherRows,
  invertSymmetric,
  pickColumns,
  solve,
  symmetricEigen,
  transpose,
  type Eigen,
} from './matrix.ts';
export { normalCdf, normalQuantile } from './normal.ts';
export { createRandom, type Random } from './random.ts';
export { neighbourMeans } from './search/means.ts';
export { nearestNeighbours, type Neighbours } from './search/neighbours.ts';
export { evenlySpaced, farthestRows } from './selection.ts';
export { REFERENCE_LIMITS, type SearchOptions } from './simd/tables.ts';
export { setThreadCount, threadCount } from './simd/team.ts';
export {
  columnMoments,
  mean,
  median,
  quantile,
  sortedQuantile,
  standardDeviation,
  variance,
  type ColumnMoments,
} from './statistics.ts';
