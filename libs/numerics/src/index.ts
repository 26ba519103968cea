// Every table here is a row-major Float64Array with its width beside it.
export { gaussianKernel, multiply, queryBlocks, squaredDistances } from './dense.ts';
export { kdeQuantile, kdeQuantiles } from './kde.ts';
export { covariance, gatherRows, solve, symmetricEigen, transpose, type Eigen } from './matrix.ts';
export { nearestNeighbours, type Neighbours, type SearchOptions } from './neighbours.ts';
export { normalCdf, normalQuantile } from './normal.ts';
export { createRandom, type Random } from './random.ts';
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
