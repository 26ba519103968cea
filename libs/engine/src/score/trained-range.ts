import type { TagProfile } from '../model.ts';

/** A tag may pass its trained range by this share of it. */
export const RANGE_MARGIN = 0.1;

export function isOutside({ min, max }: TagProfile, value: number): boolean {
  const margin = RANGE_MARGIN * (max - min) + 1e-9 * Math.abs(max);
  return value < min - margin || value > max + margin;
}
