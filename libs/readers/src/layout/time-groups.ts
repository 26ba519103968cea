import { parseStamp } from '../cells/stamps.ts';
import { zoneIn } from '../cells/zones.ts';
import { FileProblem, quoted } from '../problem.ts';
import { endsInTimeWord, isSecondaryTimeName, isTimeName, plainName } from './column-names.ts';
import type { HeadColumn } from './head.ts';

export interface TimeGroup {
  readonly lead: HeadColumn;
  readonly members: readonly HeadColumn[];
}

/**
 * Trend exports repeat a group of columns for each tag: time, value, perhaps quality. Any other second column of
 * dates, such as the time of a maximum, says nothing of the columns to its right.
 */
export function findTimeGroups(
  timed: readonly HeadColumn[],
  columns: readonly HeadColumn[],
): TimeGroup[] | undefined {
  const all = columns.filter(
    (column) =>
      timed.includes(column) ||
      (timed[0]?.kind === 'number' && endsInTimeWord(column.name) && column.scale === timed[0].scale),
  );
  const own = all.filter(({ name }) => !isSecondaryTimeName(name));
  const candidates = own.length > 1 && own.every(({ name }) => isTimeName(name)) ? own : all;
  const groupsOf = (leads: readonly HeadColumn[]): TimeGroup[] =>
    leads.map((lead, at) => ({ lead, members: columns.slice(lead.index + 1, leads[at + 1]?.index) }));
  if (candidates.length < 2 || candidates[0].index > 1) return undefined;
  const groups = groupsOf(candidates);
  const hasReadings = ({ members }: TimeGroup): boolean =>
    members.some(({ kind }) => kind === 'number' || kind === 'text');
  return groups.every(hasReadings) && areAlike(groups) && shareZone(candidates) ? groups : undefined;
}

function areAlike(groups: readonly TimeGroup[]): boolean {
  const names = groups.map(({ lead }) => lead.name);
  const isGeneric = (name: string): boolean => name === '' || isTimeName(name) || /^t\d+$/i.test(name);
  const widths = groups.map(
    ({ members }) => members.filter(({ kind }) => kind === 'number' || kind === 'text').length,
  );
  const isEven = (slack: number): boolean =>
    widths.every((width) => width <= 4 && Math.abs(width - widths[0]) <= slack);
  const moves = groups.every(({ lead: { cells } }) => new Set(cells).size > 1 || cells.length === 1);
  if (names.every((name) => name === '')) return isEven(0) && moves;
  if (names.every(isGeneric))
    return new Set(names.filter(Boolean).map((name) => plainName(name).replace(/\d+$/, ''))).size === 1;
  const namesItsTag = ({ lead, members }: TimeGroup): boolean => {
    const [own, tag] = [
      plainName(lead.name.replace(/[()[\]]/g, ' ')),
      plainName(members[0].name).replace(/value.?$/, ''),
    ];
    return own.includes(tag) && (tag === '' || !isSecondaryTimeName(own.replace(tag, ' ')));
  };
  if (isGeneric(names[0]))
    return (
      isEven(0) &&
      groups.slice(1).every((group) => namesItsTag(group) && !isSecondaryTimeName(group.lead.name))
    );
  if (groups.every(namesItsTag)) return true;
  return !names.slice(1).some(isSecondaryTimeName) && (names.every(endsInTimeWord) || (isEven(1) && moves));
}

/** The same times again in another zone are one time, not two. */
function shareZone([first, ...others]: readonly HeadColumn[]): boolean {
  const zoneOf = ({ name }: HeadColumn): string =>
    zoneIn(name)?.text ?? (/lo[ck]al/i.test(name) ? 'local' : '');
  const foreign = others.find((other) => zoneOf(other) !== '' && zoneOf(other) !== zoneOf(first));
  if (!foreign) return true;
  const minuteOf = (cell: string): number => (parseStamp(cell)?.ms ?? 0) % 900_000;
  if (foreign.cells.every((cell, row) => minuteOf(cell) === minuteOf(first.cells[row]))) return false;
  throw new FileProblem(
    `${quoted(first.name)} and ${quoted(foreign.name)} hold different times in different zones. Split the file, or set the time column (--time-column).`,
  );
}
