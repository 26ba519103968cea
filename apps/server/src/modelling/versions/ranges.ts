import type { TimeRange } from '../../platform/http/schemas.ts';
import type { StoredRange } from './version.entity.ts';

export function storeRange({ from, to, reason }: TimeRange & { reason?: string }): StoredRange {
  return { from: from.toISOString(), to: to.toISOString(), reason };
}

/** Those of the ranges that share time with one of the others. */
export function touching(ranges: readonly StoredRange[], others: readonly StoredRange[]): StoredRange[] {
  return ranges.filter(({ from, to }) => others.some((other) => from <= other.to && to >= other.from));
}

export function rangeAt(time: number, ranges: readonly StoredRange[]): StoredRange | undefined {
  const text = new Date(time).toISOString();
  return ranges.find(({ from, to }) => from <= text && text <= to);
}

/** The time that lies in some range and in no exclusion, in order and without overlaps. */
export function rangesWithout(
  ranges: readonly StoredRange[],
  exclusions: readonly StoredRange[],
): TimeRange[] {
  const spanOf = ({ from, to }: StoredRange): [number, number] => [Date.parse(from), Date.parse(to)];
  let spans: [number, number][] = [];
  for (const [from, to] of ranges.map(spanOf).sort(([a], [b]) => a - b)) {
    const last = spans.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  for (const [cutFrom, cutTo] of exclusions.map(spanOf)) {
    spans = spans
      .flatMap(([from, to]): [number, number][] => [
        [from, Math.min(to, cutFrom - 1)],
        [Math.max(from, cutTo + 1), to],
      ])
      .filter(([from, to]) => from <= to);
  }
  return spans.map(([from, to]) => ({ from: new Date(from), to: new Date(to) }));
}
