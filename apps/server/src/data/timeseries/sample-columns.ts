import type { TimeRange } from '@prodrome/sdk';

/** Samples by column. A bad one has NaN for its value, and a reason. */
export interface SampleColumns {
  readonly tagIds: Int32Array;
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** Entry 0 stands for good. */
  readonly reasons: readonly string[];
  readonly reasonIndexes: Uint16Array | Uint32Array;
}

/** Samples by column, with their tags by name. */
export interface NamedSamples extends Omit<SampleColumns, 'tagIds'> {
  readonly tags: readonly string[];
  readonly tagIndexes: Uint32Array;
}

/** The samples of one tag that a write added or altered, from the first to the last. */
export interface ChangedRange extends TimeRange {
  readonly tagId: number;
  readonly count: number;
}

/** No sensor reads more, though a historian's "largest double" does. It would overflow every average. */
export const MAX_VALUE = 1e100;
export const TOO_LARGE = 'Too large';

/** Each tag's count, and its first and last time. */
export function rangesOf({ tagIds, times }: SampleColumns): ChangedRange[] {
  const ranges = new Map<number, { tagId: number; count: number; from: number; to: number }>();
  let range: ReturnType<typeof ranges.get>;
  for (let at = 0; at < times.length; at++) {
    const time = Math.round(times[at]);
    if (range?.tagId !== tagIds[at]) range = ranges.get(tagIds[at]);
    if (!range) ranges.set(tagIds[at], { tagId: tagIds[at], count: 1, from: time, to: time });
    else {
      range.count++;
      if (time < range.from) range.from = time;
      if (time > range.to) range.to = time;
    }
  }
  return [...ranges.values()];
}

/** Gathers ranges into one for each tag. */
export class TagRanges {
  private readonly byTag = new Map<number, ChangedRange>();

  add(ranges: readonly ChangedRange[]): void {
    for (const { tagId, count, from, to } of ranges) {
      const known = this.byTag.get(tagId) ?? { count: 0, from, to };
      this.byTag.set(tagId, {
        tagId,
        count: known.count + count,
        from: Math.min(known.from, from),
        to: Math.max(known.to, to),
      });
    }
  }

  /** By tag, so that concurrent writers lock alike. */
  list(): ChangedRange[] {
    return [...this.byTag.values()].sort((a, b) => a.tagId - b.tagId);
  }
}

export const countOf = (ranges: readonly { count: number }[]): number =>
  ranges.reduce((sum, { count }) => sum + count, 0);

export const spanOf = (ranges: readonly TimeRange[]): TimeRange<Date> => ({
  from: new Date(ranges.reduce((least, { from }) => Math.min(least, from), Infinity)),
  to: new Date(ranges.reduce((most, { to }) => Math.max(most, to), -Infinity)),
});

/** The parameters $1 to $3 of `withinTags`. */
export function boundsOf(ranges: readonly (TimeRange & { tagId: number })[]): [number[], Date, Date] {
  const { from, to } = spanOf(ranges);
  return [ranges.map(({ tagId }) => tagId), from, to];
}

const SAMPLES_AT_ONCE = 500_000;

/** Cuts work into statements short enough to show progress and be cancelled between. A tag is never cut. */
export function inSlices<Range extends { count: number }>(ranges: readonly Range[]): Range[][] {
  const slices: Range[][] = [];
  let held = Infinity;
  for (const range of ranges) {
    if (held + range.count > SAMPLES_AT_ONCE) {
      slices.push([]);
      held = 0;
    }
    slices[slices.length - 1].push(range);
    held += range.count;
  }
  return slices;
}
