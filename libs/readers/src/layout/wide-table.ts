import { unitInName } from '../cells/units.ts';
import { listed, quoted, tidy } from '../problem.ts';
import { isDescriptionName, isRowNumberName, isUnitName, tagRank, valueRank } from './column-names.ts';
import {
  findCompanions,
  findRowQuality,
  findUnitColumn,
  qualityColumnsOf,
  qualityKind,
} from './companions.ts';
import type { HeadColumn } from './head.ts';
import { titleField, type Header } from './header.ts';
import type { Channel, Readings } from './layout.ts';
import type { TimeSource } from './time-source.ts';

/** Makes a tag of each column of readings. `file` is undefined where the rows' machines name a lone column of values. */
export function findWideTable(
  columns: readonly HeadColumn[],
  sources: readonly TimeSource[],
  header: Header,
  file: string | undefined,
): Readings {
  const used = columns.filter(
    (column) =>
      !(column.name === '' && column.kind === 'blank' && header.line !== null) && !countsRows(column),
  );
  const single = findSingleTag(used, header, file);
  if (single && sources.length === 1) return single;

  const rowQuality = findRowQuality(used);
  const others = used.filter((column) => column !== rowQuality);
  const companions = findCompanions(others, sources.length > 1);
  const byOwner = Map.groupBy(companions, ([, { owner }]) => owner);
  const channels = others
    .filter((column) => !companions.has(column))
    .map((column): Channel => {
      const { index } = column;
      const own = (wanted: string): HeadColumn[] =>
        (byOwner.get(column) ?? []).filter(([, { role }]) => role === wanted).map(([companion]) => companion);
      // Of several qualities, such as a code and its detail, the first speaks for the reading.
      const [quality = rowQuality, ...more] = own('quality');
      const doubts = more.filter(({ name }) => qualityKind(name) === 'doubt');
      return {
        column: index,
        spareColumns: [],
        qualityColumns: [...(quality ? [quality] : []), ...doubts].map((one) => one.index),
        unitColumn: own('unit').at(0)?.index,
        timeSource: Math.max(
          0,
          sources.findLastIndex((source) => source.column < index),
        ),
        name: sources.length > 1 ? nameInGroup(column, header) : column.name,
        unit: header.units[index],
        description: header.descriptions[index],
      };
    });
  return { ...nameApart(channels, header), tagColumn: undefined, descriptionColumn: undefined };
}

function countsRows({ name, index, numbers, kind }: HeadColumn): boolean {
  const steps = numbers.slice(1).map((value, row) => value - numbers[row]);
  const counts =
    numbers.every(Number.isInteger) &&
    (steps.every((step) => step === 1) || (name === '' && steps.every((step) => step > 0)));
  return index <= 1 && (name !== '' || index === 0) && kind === 'number' && isRowNumberName(name) && counts;
}

/** "FT101 ValueY" beside "FT101 Time" is FT101, and so is "Value" beside "FT101". */
function nameInGroup({ name, index }: HeadColumn, header: Header): string {
  const before = header.names[index - 1] ?? '';
  if ((name === '' || valueRank(name) >= 0) && !/time|date|zeit/i.test(before)) return before;
  return name.replace(/(?<=.)[ ._]value ?y?$/i, '');
}

export const fileStem = (file: string): string =>
  tidy(
    file
      .replace(/^.*[\\/]/, '')
      .replace(/(?:\.(?:csv|tsv|txt|dat|log|prn|xlsx|xlsm|parquet))?(?:\.gz|\.zip)?$/i, ''),
  );

/** A file of one tag calls its column "Value" or nothing. The title or the file's own name then names the tag. */
function findSingleTag(
  columns: readonly HeadColumn[],
  header: Header,
  file: string | undefined,
): Readings | undefined {
  const qualities = qualityColumnsOf(columns);
  const unit = findUnitColumn(columns);
  const description = columns.find(({ name }) => isDescriptionName(name));
  const rest = columns.filter(
    (column) =>
      ![unit, description, ...qualities].includes(column) &&
      !/^(?:annotated|substituted)$/i.test(column.name),
  );
  if (rest.length !== 1 || (rest[0].name !== '' && valueRank(rest[0].name) < 0)) return undefined;
  const [{ index }] = rest;
  const titled = titleField(header, (label) => tagRank(label) >= 0);
  const name = titled ?? (file === undefined ? '' : fileStem(file) || 'Value');
  return {
    channels: [
      {
        column: index,
        spareColumns: [],
        qualityColumns: qualities.map((column) => column.index),
        unitColumn: unit?.index,
        timeSource: 0,
        name,
        unit: header.units[index] ?? titleField(header, isUnitName) ?? unitInName(name),
        description: titleField(header, isDescriptionName) ?? null,
      },
    ],
    tagColumn: undefined,
    isNamedAfterFile: titled === undefined && file !== undefined,
    descriptionColumn: description?.index,
    notices: [],
  };
}

/** Repeated names take the group written above them or, failing that, a number. */
function nameApart(channels: readonly Channel[], header: Header): Pick<Readings, 'channels' | 'notices'> {
  const isDistinct = (names: readonly string[]): boolean =>
    new Set(names).size === names.length && !names.includes('');
  const written = channels.map(({ name }) => name);
  const grouped = header.otherRows.map(({ cells, line }) =>
    channels.map(({ name, column }) => {
      // A merged cell fills only the first of its columns.
      const group = tidy(cells.slice(0, column + 1).findLast(Boolean) ?? '');
      if (valueRank(name) >= 0) return group;
      return (line < (header.line ?? 0) ? `${group} ${name}` : `${name} ${tidy(cells[column] ?? '')}`).trim();
    }),
  );
  const names = [written, ...grouped].find(isDistinct) ?? written;
  const taken = new Set<string>();
  const renamed: string[] = [];
  const distinct = channels.map((channel, at) => {
    const base = names[at] || `Column ${channel.column + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name) || (name !== names[at] && names.includes(name)); copy++)
      name = `${base} (${copy})`;
    taken.add(name);
    if (name !== names[at]) renamed.push(quoted(name));
    return { ...channel, name };
  });
  const cause = header.line === null ? 'There is no header' : 'Some columns have no name, or the same name';
  return {
    channels: distinct,
    notices: renamed.length > 0 ? [`${cause}, so tags were named ${listed(renamed)}.`] : [],
  };
}
