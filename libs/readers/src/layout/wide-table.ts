import { unitInName } from '../cells/units.ts';
import { listed, quoted, tidy } from '../problem.ts';
import {
  isDescriptionName,
  isRowNumberName,
  isUnitName,
  plainName,
  qualityRank,
  tagRank,
  valueRank,
} from './column-names.ts';
import type { HeadColumn } from './head.ts';
import type { Header } from './header.ts';
import type { Channel, Readings } from './layout.ts';
import { holdsQualityWords, qualityColumnsOf } from './long-table.ts';
import type { TimeSource } from './time-columns.ts';

/** Makes a tag of each column of readings. */
export function findWideTable(
  columns: readonly HeadColumn[],
  sources: readonly TimeSource[],
  header: Header,
  file: string,
): Readings {
  const used = columns.filter(
    (column) =>
      !(column.name === '' && column.kind === 'blank' && header.line !== null) && !countsRows(column),
  );
  const single = findSingleTag(used, header, file);
  if (single && sources.length === 1) return single;

  const channels: Channel[] = [];
  const rowQuality =
    used.filter(({ name }) => qualityRank(name) >= 0).length === 1 ? used.find(isRowQuality) : undefined;
  for (const column of used) {
    const { index } = column;
    if (column === rowQuality) continue;
    const owner = channels.findLastIndex((channel) =>
      qualifies(column, header.names[channel.column], channel.column, sources.length > 1),
    );
    if (owner >= 0) {
      channels[owner] = { ...channels[owner], qualityColumns: [index] };
      continue;
    }
    channels.push({
      column: index,
      spareColumns: [],
      qualityColumns: rowQuality ? [rowQuality.index] : [],
      timeSource: Math.max(
        0,
        sources.findLastIndex((source) => source.column < index),
      ),
      name: sources.length > 1 ? nameInGroup(column, header) : column.name,
      unit: header.units[index],
      description: header.descriptions[index],
    });
  }
  return {
    ...nameApart(channels, header),
    keyColumns: [],
    unitColumn: undefined,
    descriptionColumn: undefined,
  };
}

function countsRows({ name, index, numbers, kind }: HeadColumn): boolean {
  const steps = numbers.slice(1).map((value, row) => value - numbers[row]);
  const counts =
    numbers.every(Number.isInteger) &&
    (steps.every((step) => step === 1) || (name === '' && steps.every((step) => step > 0)));
  return index <= 1 && (name !== '' || index === 0) && kind === 'number' && isRowNumberName(name) && counts;
}

const isRowQuality = (column: HeadColumn): boolean =>
  qualityRank(column.name) >= 0 &&
  (holdsQualityWords(column) ||
    (/quality/i.test(column.name) &&
      (column.numbers.includes(192) || column.numbers.every((code) => code === 0 || code === 1)) &&
      column.kind === 'number'));

/** Whether a column holds the quality of another. "Pump status" may well be a reading, so it must hold quality words. */
function qualifies(column: HeadColumn, ownerName: string, ownerIndex: number, isGrouped: boolean): boolean {
  const [, stem, word] =
    /^(.*?)(quality|qualität|qual|status|validity|flag|q)\d*$/.exec(
      plainName(column.name.replace(/[()[\]]/g, ' ')),
    ) ?? [];
  const isNext = column.index === ownerIndex + 1;
  if (word === undefined) return isNext && column.name === '' && holdsQualityWords(column);
  const isOwn =
    stem === ''
      ? isNext
      : [plainName(ownerName), plainName(ownerName.replace(/[()[\]]/g, ' '))].some(
          (name) => name === stem || name.replace(/valuey?$/, '') === stem,
        );
  const holdsCodes =
    word.startsWith('qual') &&
    column.numbers.every(Number.isInteger) &&
    (stem !== '' || isGrouped || column.numbers.includes(192));
  return isOwn && (holdsQualityWords(column) || holdsCodes);
}

/** "FT101 ValueY" beside "FT101 Time" is FT101, and so is "Value" beside "FT101". */
function nameInGroup({ name, index }: HeadColumn, header: Header): string {
  const before = header.names[index - 1] ?? '';
  if ((name === '' || valueRank(name) >= 0) && !/time|date|zeit/i.test(before)) return before;
  return name.replace(/(?<=.)[ ._]value ?y?$/i, '');
}

/** A file of one tag calls its column "Value" or nothing. The title or the file's own name then names the tag. */
function findSingleTag(columns: readonly HeadColumn[], header: Header, file: string): Readings | undefined {
  const qualities = qualityColumnsOf(columns);
  const unit = columns.find(({ name, kind }) => isUnitName(name) && kind !== 'number');
  const description = columns.find(({ name }) => isDescriptionName(name));
  const rest = columns.filter(
    (column) =>
      ![unit, description, ...qualities].includes(column) &&
      !/^(?:annotated|substituted)$/i.test(column.name),
  );
  if (rest.length !== 1 || (rest[0].name !== '' && valueRank(rest[0].name) < 0)) return undefined;
  const [{ index }] = rest;
  const titled = titleField(header, (label) => tagRank(label) >= 0);
  const stem = tidy(
    file.replace(/^.*[\\/]/, '').replace(/(?:\.(?:csv|tsv|txt|dat|log|prn|xlsx|xlsm))?(?:\.gz|\.zip)?$/i, ''),
  );
  const name = titled ?? (stem || 'Value');
  return {
    channels: [
      {
        column: index,
        spareColumns: [],
        qualityColumns: qualities.map((column) => column.index),
        timeSource: 0,
        name,
        unit: header.units[index] ?? titleField(header, isUnitName) ?? unitInName(name),
        description: titleField(header, isDescriptionName) ?? null,
      },
    ],
    keyColumns: [],
    unitColumn: unit?.index,
    descriptionColumn: description?.index,
    notices: titled
      ? []
      : [`The values have no name of their own, so the tag is named after the file: ${quoted(name)}.`],
  };
}

/** The value of a title line such as "Tag: FT101" or "Unit,t/h". */
export function titleField(
  { preamble, line }: Header,
  isLabel: (label: string) => boolean,
): string | undefined {
  for (const row of preamble) {
    const match = /^([^:=\n]{1,40})[:=\n]\s*([^\n]+)/.exec(row.cells.filter(Boolean).join('\n'));
    if (row.line !== line && match && isLabel(match[1])) return tidy(match[2]);
  }
  return undefined;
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
