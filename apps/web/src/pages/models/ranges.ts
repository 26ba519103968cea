import type { TimeRange } from '../../lib/time.svelte.ts';

/** Sorts ranges and joins those that touch. */
export function mergeRanges(ranges: readonly TimeRange[]): TimeRange[] {
  const merged: TimeRange[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) merged[merged.length - 1] = { from: last.from, to: Math.max(last.to, to) };
    else merged.push({ from, to });
  }
  return merged;
}

/** Writes a range for a link, as an ISO 8601 interval. */
export const writeRange = ({ from, to }: TimeRange): string =>
  [from, to].map((time) => new Date(time).toISOString().replace('.000', '')).join('/');

/** Reads the ranges of a link, and passes over what is no range. */
export function readRanges(texts: readonly string[]): TimeRange[] {
  const ranges = texts.map((text) => {
    const [from, to] = text.split('/').map(Date.parse);
    return { from, to };
  });
  return mergeRanges(ranges.filter(({ from, to }) => from <= to));
}

/** Between the API's form of a range and the pages'. */
export const fromApi = ({ from, to }: { from: string | number; to: string | number }): TimeRange => ({
  from: new Date(from).getTime(),
  to: new Date(to).getTime(),
});

export const toApi = ({ from, to }: TimeRange): TimeRange<string> => ({
  from: new Date(from).toISOString(),
  to: new Date(to).toISOString(),
});
