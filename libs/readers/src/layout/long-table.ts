import { isQualityWord } from '../cells/quality.ts';
import { isFaultWord, isStateWord } from '../cells/words.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem } from '../problem.ts';
import {
  isDescriptionName,
  isDoubtName,
  isUnitName,
  qualityRank,
  tagRank,
  valueRank,
} from './column-names.ts';
import type { HeadColumn } from './head.ts';
import type { Header } from './header.ts';
import type { Channel, Readings } from './layout.ts';

const ranked = (columns: readonly HeadColumn[], rank: (name: string) => number): HeadColumn[] =>
  columns.filter(({ name }) => rank(name) >= 0).sort((a, b) => rank(a.name) - rank(b.name));

export const holdsQualityWords = ({ kind, cells }: HeadColumn): boolean =>
  kind === 'text' &&
  cells.some((cell) => /^good/i.test(cell)) &&
  cells.every((cell) => cell === '' || isQualityWord(cell));

/** Tags' names change from line to line, where a mode or a batch's name stays a while. */
const takesTurns = ({ cells }: HeadColumn): boolean =>
  !cells.includes('') &&
  new Set(cells).size <= cells.length / 3 &&
  cells.filter((cell, row) => cell !== cells[row - 1]).length > cells.length / 2;

/** The surest column of quality codes, and any that flags doubt. */
export function qualityColumnsOf(columns: readonly HeadColumn[]): HeadColumn[] {
  const holdsStates = ({ cells }: HeadColumn): boolean =>
    cells.some((cell) => isStateWord(cell) && !/^(?:true|false|yes|no|normal)$/i.test(cell));
  const codes =
    ranked(columns, qualityRank).find((column) => !holdsStates(column)) ?? columns.find(holdsQualityWords);
  return [...(codes ? [codes] : []), ...columns.filter(({ name }) => isDoubtName(name))];
}

/** Finds the columns of a table with one line a sample, or nothing if this is not one. `times` has each row's time as text. */
export function findLongTable(
  columns: readonly HeadColumn[],
  times: readonly string[],
  header: Header,
  options: ReadOptions,
): Readings | undefined {
  if (options.layout === 'wide') return undefined;
  const given = (number: number | undefined): HeadColumn | undefined => {
    const column = columns.find(({ index }) => index + 1 === number);
    if (number !== undefined && !column)
      throw new FileProblem(`column ${number} is the time, or is not there.`);
    return column;
  };
  const givenValue = given(options.valueColumn);
  const namedValues = givenValue ? [givenValue] : ranked(columns, valueRank);
  const unit = columns.find(({ name, kind }) => isUnitName(name) && kind !== 'number');
  const description = columns.find(({ name }) => isDescriptionName(name));
  const qualities = qualityColumnsOf(columns);
  const others = columns.filter(
    (column) => ![unit, description, ...namedValues, ...qualities].includes(column),
  );
  const labels = others.filter(
    ({ kind, cells }) =>
      kind === 'text' && !cells.every((cell) => cell === '' || isFaultWord(cell) || isStateWord(cell)),
  );

  const clashes = (keys: readonly HeadColumn[]): number =>
    times.length -
    new Set(times.map((time, row) => [time, ...keys.map(({ cells }) => cells[row])].join('\n'))).size;
  const separates = (keys: readonly HeadColumn[], more: HeadColumn): boolean =>
    clashes(keys) >= Math.max(2, times.length / 10) && clashes([...keys, more]) <= clashes(keys) / 4;
  const figures = others.filter(({ kind }) => kind === 'number');
  const namedKey = ranked(others, tagRank).find((column) =>
    labels.includes(column)
      ? namedValues.length > 0 || figures.length === 1
      : namedValues.length > 0 &&
        column.numbers.every(Number.isInteger) &&
        (figures.length <= 1 || /id$|tag/i.test(column.name)),
  );
  const unnamedKey =
    labels.length === 1 &&
    (header.line === null
      ? figures.length <= 2
      : namedValues.length + figures.length === 1 && (namedValues.length > 0 || takesTurns(labels[0]))) &&
    labels[0].index < (namedValues[0] ?? figures[0])?.index
      ? labels[0]
      : undefined;
  const identifiers = [
    ...labels,
    ...figures.filter(
      ({ name, numbers }) =>
        /(?:^|[\s_])(?:id|no|nr|number)$|^(?:unit|machine|asset)$/i.test(name) &&
        numbers.every(Number.isInteger),
    ),
  ];
  const isAsked = options.layout === 'long' || givenValue !== undefined;
  const key =
    given(options.tagColumn) ??
    namedKey ??
    identifiers.find((column) => separates([], column)) ??
    unnamedKey ??
    (isAsked ? labels[0] : undefined);
  if (!key) {
    if (options.layout === 'long')
      throw new FileProblem("no column holds tags' names. Set the tag column (--tag-column).");
    return undefined;
  }
  // The same signal on several machines.
  const owner = [...identifiers, ...(unit ? [unit] : [])].find(
    (column) => column !== key && separates([key], column),
  );
  const keys = owner ? [owner, key] : [key];

  const unkeyed = figures.filter((column) => !keys.includes(column));
  const hasCodes =
    header.line === null &&
    unkeyed.length === 2 &&
    unkeyed[1].numbers.every((code) => [0, 1, 64, 192].includes(code));
  const qualityColumns = [...qualities, ...(hasCodes ? unkeyed.splice(1) : [])].map(({ index }) => index);
  const channel = ({ index }: HeadColumn, name: string, spare: readonly HeadColumn[] = []): Channel => ({
    column: index,
    spareColumns: spare.map((column) => column.index),
    qualityColumns,
    timeSource: 0,
    name,
    unit: header.units[index],
    description: null,
  });
  // Under a key that names machines, a column called "Value" is one reading among others.
  const isOneValue =
    namedValues.length > 0 && (givenValue !== undefined || unkeyed.length === 0 || tagRank(key.name) >= 0);
  const several = [...namedValues, ...others].filter(
    (column) => !keys.includes(column) && column.name !== '',
  );
  const values = unkeyed.length === 1 && namedValues.length === 0 ? unkeyed : several;
  const channels = isOneValue
    ? [channel(namedValues[0], '', namedValues.slice(1))]
    : values.map((column) => channel(column, values.length > 1 ? column.name : ''));
  if (channels.length === 0)
    throw new FileProblem('no column holds values. Set the value column (--value-column).');
  return {
    channels,
    keyColumns: keys.map(({ index }) => index),
    unitColumn: unit === owner || channels.length > 1 ? undefined : unit?.index,
    descriptionColumn: description?.index,
    notices: [],
  };
}
