import type { Detector } from '@prodrome/sdk';

/** In the order in which they are offered. */
export const builtInDetectors: Detector[] = [];

export const defaultDetectorId = 'mset';
