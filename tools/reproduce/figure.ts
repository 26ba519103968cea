import { builtInDetectors } from '@prodrome/detectors';
import { mean, standardDeviation } from '@prodrome/numerics';
import type { Detector } from '@prodrome/sdk';

/** One line of the table. */
export interface Figure {
  readonly method: string;
  readonly measure: string;
  readonly paper?: string;
  readonly ours: string;
  readonly target?: { readonly text: string; readonly isMet: boolean };
}

export interface Case {
  readonly title: string;
  run(seeds: readonly number[]): Figure[] | Promise<Figure[]>;
}

/** The papers' own way: a limit from the training rows' scores, and each row judged alone. */
export const AS_PUBLISHED = { calibration: 'in-sample', smooth: 1, detectStuck: false } as const;

export function detectorOf(id: string): Detector {
  const detector = builtInDetectors.find(({ manifest }) => manifest.id === id);
  if (!detector) throw new Error(`There is no detector "${id}".`);
  return detector;
}

export const countOnes = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);

/** The mean over seeds, and its standard error. */
export function overSeeds(values: readonly number[], decimals = 1): string {
  const error = values.length > 1 ? standardDeviation(values) / Math.sqrt(values.length) : 0;
  return mean(values).toFixed(decimals) + (error > 0 ? ` ± ${error.toFixed(decimals)}` : '');
}

export function atMost(values: readonly number[], most: number): Figure['target'] {
  return { text: `at most ${most}`, isMet: mean(values) <= most };
}
