import { router, type TimeRange } from '../../lib/index.ts';
import type { Tone } from '../../ui/index.ts';
import { mergeRanges, readRanges, writeRange } from './ranges.ts';

/** A kind of range that the user marks on charts. Marks live in the link, so Back undoes one. */
export interface RangeKind {
  /** Its query key. */
  key: string;
  label: string;
  tone: Tone;
  hatched?: boolean;
  /** A new mark replaces the old one. */
  single?: boolean;
}

export const HEALTHY: RangeKind = { key: 'healthy', label: 'Healthy', tone: 'info' };
export const LEFT_OUT: RangeKind = { key: 'without', label: 'Left out', tone: 'neutral', hatched: true };

export const marked = ({ key }: RangeKind): TimeRange[] => readRanges(router.getAll(key));

export function mark({ key }: RangeKind, ranges: readonly TimeRange[]): void {
  router.set({ [key]: mergeRanges(ranges).map(writeRange) }, { push: true });
}
