import type { TimeRange } from '@prodrome/sdk';
import type { AnnotatedRange } from './version.entity.ts';

export function storeRange({ from, to, reason }: TimeRange<Date> & { reason?: string }): AnnotatedRange {
  return { from: from.toISOString(), to: to.toISOString(), reason };
}

/** Those of the ranges that share time with one of the others. */
export function touching(
  ranges: readonly AnnotatedRange[],
  others: readonly AnnotatedRange[],
): AnnotatedRange[] {
  return ranges.filter(({ from, to }) => others.some((other) => from <= other.to && to >= other.from));
}

export function rangeAt(time: number, ranges: readonly AnnotatedRange[]): AnnotatedRange | undefined {
  const text = new Date(time).toISOString();
  return ranges.find(({ from, to }) => from <= text && text <= to);
}

/** The time that lies in some range and in no exclusion, in order and without overlaps. */
export function rangesWithout(
  ranges: readonly AnnotatedRange[],
  exclusions: readonly AnnotatedRange[],
): TimeRange<Date>[] {
  const endsOf = ({ from, to }: AnnotatedRange): [number, number] => [Date.parse(from), Date.parse(to)];
  let kept: [number, number][] = [];
  for (const [from, to] of ranges.map(endsOf).sort(([a], [b]) => a - b)) {
    const last = kept.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else kept.push([from, to]);
  }
  for (const [cutFrom, cutTo] of exclusions.map(endsOf)) {
    kept = kept
      .flatMap(([from, to]): [number, number][] => [
        [from, Math.min(to, cutFrom - 1)],
        [Math.max(from, cutTo + 1), to],
      ])
      .filter(([from, to]) => from <= to);
  }
  return kept.map(([from, to]) => ({ from: new Date(from), to: new Date(to) }));
}
