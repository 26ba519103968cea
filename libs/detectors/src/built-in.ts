import type { Detector } from '@prodrome/sdk';
import { dpca } from './dpca/index.ts';
import { kpca } from './kpca/index.ts';
import { mset } from './mset/index.ts';
import { pca } from './pca/index.ts';
import { svr } from './svr/index.ts';

/** In the order in which they are offered. */
export const builtInDetectors: Detector[] = [mset, svr, pca, dpca, kpca];

export const defaultDetectorId = 'mset';
