import { type Interpolation, suggestStaleAfterMs } from '@prodrome/engine';
import { DAY_MS } from '@prodrome/sdk';
import type { Tag } from '../tags/tag.entity.ts';

/** For a compressed tag that states none. Historians commonly store a steady value again every eight hours. */
export const DEFAULT_SILENCE_MS = DAY_MS;

export interface SourceTag {
  id: number;
  name: string;
  unit: string;
  description?: string;
  staleAfterMs: number;
  interpolation?: Interpolation;
  /** A row holds the mean of its interval's samples, since the history that was trained on had but one. */
  isAveraged?: boolean;
}

export type ReadTag = Pick<Tag, 'id' | 'name' | 'unit' | 'staleAfterMs' | 'interpolation'> &
  Partial<Pick<Tag, 'description'>>;

/** Fixes how each tag is read, so that a later change to the tag does not alter what was trained. */
export function sourceTagsOf(
  tags: readonly ReadTag[],
  recent: readonly { times: Float64Array }[],
  intervalMs: number,
): SourceTag[] {
  return tags.map(({ id, name, unit, description, staleAfterMs, interpolation }, column) => ({
    id,
    name,
    unit,
    ...(description && { description }),
    staleAfterMs:
      staleAfterMs ??
      Math.max(suggestStaleAfterMs(recent[column].times, intervalMs), interpolation ? DEFAULT_SILENCE_MS : 0),
    ...(interpolation && { interpolation }),
  }));
}
