import type { Detector } from '@prodrome/sdk';
import { mset } from './mset/index.ts';

/** In the order in which they are offered. */
export const builtInDetectors: Detector[] = [mset];

export const defaultDetectorId = 'mset';
