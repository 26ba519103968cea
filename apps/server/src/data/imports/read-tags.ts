import { type FileSummary, tagKey, tagKeyWithoutUnit, unitConversion } from '@prodrome/readers';
import type { Reading } from './import.entity.ts';

export type ReadTag = Reading['tags'][number];

/** Adds a file's tags to those of the files before it. */
export function addFileTags(all: Map<string, ReadTag>, { tags, preview }: FileSummary): void {
  const previews = Map.groupBy(preview, ({ tag }) => tag);
  const twins = new Map<string, ReadTag['twin']>();
  for (const [twin, keyOf] of [
    ['unit', tagKeyWithoutUnit],
    ['spelling', tagKey],
  ] as const)
    for (const group of Map.groupBy(tags, ({ name }) => keyOf(name)).values())
      if (group.length > 1) for (const { name } of group) twins.set(name, twin);

  for (const tag of tags) {
    const known = all.get(tag.name);
    const twin = twins.get(tag.name) ?? known?.twin;
    const next = { ...tag, preview: previews.get(tag.name) ?? [] };
    all.set(tag.name, { ...(known ? joined(known, next) : next), ...(twin && { twin }) });
  }
}

/** The figures are in the first unit stated. */
function joined(known: ReadTag, next: ReadTag): ReadTag {
  const conversion = unitConversion(next.unit, known.unit, next.name);
  const theirs = [next.min, next.max].filter((value) => value !== null);
  const extremes = [
    ...[known.min, known.max].filter((value) => value !== null),
    ...(conversion.kind === 'certain' ? theirs.map(conversion.convert) : theirs),
  ];
  const unit = known.unit ?? next.unit;
  const otherUnits = [
    ...new Set([...(known.otherUnits ?? []), ...(next.unit && next.unit !== unit ? [next.unit] : [])]),
  ];
  return {
    ...known,
    unit,
    ...(otherUnits.length > 0 && { otherUnits }),
    description: known.description ?? next.description,
    good: known.good + next.good,
    bad: known.bad + next.bad,
    badReasons: sumBy([...known.badReasons, ...next.badReasons], ({ reason }) => reason),
    suspectValues: sumBy([...known.suspectValues, ...next.suspectValues], ({ value }) => value),
    states: [...new Map([...known.states, ...next.states].map((state) => [state.name, state])).values()],
    min: extremes.length > 0 ? Math.min(...extremes) : null,
    max: extremes.length > 0 ? Math.max(...extremes) : null,
  };
}

function sumBy<Tally extends { count: number }>(tallies: Tally[], keyOf: (tally: Tally) => unknown): Tally[] {
  return [...Map.groupBy(tallies, keyOf).values()]
    .map((group) => ({ ...group[0], count: group.reduce((sum, { count }) => sum + count, 0) }))
    .sort((a, b) => b.count - a.count);
}
