import type { Detector } from '@prodrome/sdk';
import { aakr } from './aakr/index.ts';
import { auto } from './auto/index.ts';
import { dpca } from './dpca/index.ts';
import { kmeans } from './kmeans/index.ts';
import { knn } from './knn/index.ts';
import { knsWlof } from './kns-wlof/index.ts';
import { kpca } from './kpca/index.ts';
import { lof } from './lof/index.ts';
import { mset } from './mset/index.ts';
import { pca } from './pca/index.ts';
import { svr } from './svr/index.ts';
import { tsnsLof } from './tsns-lof/index.ts';

/** In the order in which they are offered. */
export const builtInDetectors: Detector[] = [
  auto,
  mset,
  aakr,
  knsWlof,
  tsnsLof,
  svr,
  lof,
  knn,
  pca,
  dpca,
  kpca,
  kmeans,
];

export const defaultDetectorId = 'auto';
