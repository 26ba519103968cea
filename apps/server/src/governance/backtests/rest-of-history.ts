import { DAY_MS, type TimeRange } from '@prodrome/sdk';
import { Any, type EntityManager } from 'typeorm';
import { Tag } from '../../data/tags/tag.entity.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import type { VersionTimes } from '../../modelling/versions/versions.repository.ts';

/** Nearly four years of minutes. */
const MAX_ROWS = 2_000_000;

export const inMs = ({ from, to }: TimeRange<Date>): TimeRange => ({ from: +from, to: +to });

export const lengthOf = (ranges: readonly TimeRange[]): number =>
  ranges.reduce((sum, { from, to }) => sum + to - from, 0);

export const overlapMs = (one: TimeRange, other: TimeRange): number =>
  Math.max(0, Math.min(one.to, other.to) - Math.max(one.from, other.from));

/** For each version, the stored time that it did not learn from, oldest first. */
export async function restsOfHistory(
  manager: EntityManager,
  versions: readonly VersionTimes[],
): Promise<TimeRange[][]> {
  const tags = await manager.find(Tag, {
    where: { id: Any(versions.flatMap(({ source }) => source.tags.map(({ id }) => id))) },
    select: { id: true, firstSampleAt: true, lastSampleAt: true },
  });
  const byId = new Map(tags.map((tag) => [tag.id, tag]));
  return versions.map(({ source: { tags: own, intervalMs }, ranges, exclusions, learned }) => {
    // The history is that of most tags: a site's weather may go back years before the machine.
    const reached = (end: 'firstSampleAt' | 'lastSampleAt', outward: number): number | undefined =>
      own
        .flatMap(({ id }) => byId.get(id)?.[end]?.getTime() ?? [])
        .sort((a, b) => outward * (b - a))
        .find((_, index, all) => index === all.length >> 1);
    const [first, last] = [reached('firstSampleAt', -1), reached('lastSampleAt', 1)];
    if (first === undefined || last === undefined) return [];
    const history = storeRange({
      from: new Date(Math.max(first, last - MAX_ROWS * intervalMs)),
      to: new Date(last),
    });
    return rangesWithout([history], [...rangesWithout(ranges, exclusions).map(storeRange), ...learned])
      .map(({ from, to }) => ({
        from: Math.ceil(+from / intervalMs) * intervalMs,
        to: Math.floor(+to / intervalMs) * intervalMs,
      }))
      .filter(({ from, to }) => from < to);
  });
}

/** A live feed lengthens the history by the minute, which must not have it scored by the minute. */
export function isOutdated(tested: readonly TimeRange[], rest: readonly TimeRange[]): boolean {
  const shared = tested.reduce(
    (sum, one) => rest.reduce((more, other) => more + overlapMs(one, other), sum),
    0,
  );
  return lengthOf(tested) + lengthOf(rest) - 2 * shared > Math.min(DAY_MS, lengthOf(tested) / 10);
}
