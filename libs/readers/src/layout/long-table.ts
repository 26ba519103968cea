import { isFaultWord, isStateWord } from '../cells/words.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem } from '../problem.ts';
import {
  isConditionName,
  isDescriptionName,
  machineNaming,
  ranked,
  tagRank,
  valueRank,
} from './column-names.ts';
import { findUnitColumn, qualityColumnsOf } from './companions.ts';
import type { HeadColumn } from './head.ts';
import type { Header } from './header.ts';
import type { Channel, Readings } from './layout.ts';

const namesTags = ({ name }: HeadColumn): boolean => tagRank(name) >= 0 && machineNaming(name) === 'none';

/** Tags' names change from line to line, where a mode or a batch's name stays a while. */
export const takesTurns = ({ cells }: HeadColumn): boolean =>
  !cells.includes('') &&
  new Set(cells).size <= cells.length / 3 &&
  cells.filter((cell, row) => cell !== cells[row - 1]).length > cells.length / 2;

/**
 * Finds the columns of a table with one line a sample, or a column of machines to set aside first, or nothing if this
 * is a wide table. `times` has each row's time and machine as text. The whole file has shown that `proven` part its rows.
 */
export function findLongTable(
  columns: readonly HeadColumn[],
  times: readonly string[],
  header: Header,
  options: ReadOptions,
  proven: readonly number[],
): Readings | { machine: HeadColumn } | undefined {
  if (options.layout === 'wide') return undefined;
  const seeksMachines = options.machineColumn === undefined;
  const isProven = ({ index }: HeadColumn): boolean => proven.includes(index);
  const named = columns.find(
    (column) => isProven(column) && machineNaming(column.name) !== 'none' && tagRank(column.name) < 0,
  );
  if (named) return { machine: named };
  const given = (number: number | undefined): HeadColumn | undefined => {
    const column = columns.find(({ index }) => index + 1 === number);
    if (number !== undefined && !column)
      throw new FileProblem(`column ${number} is the time, or is not there.`);
    return column;
  };
  const givenValue = given(options.valueColumn);
  const namedValues = givenValue ? [givenValue] : ranked(columns, valueRank);
  const unit = findUnitColumn(columns);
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
    isProven(more) ||
    (clashes(keys) >= Math.max(2, times.length / 10) && clashes([...keys, more]) <= clashes(keys) / 4);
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
      : namedValues.length + figures.length === 1 &&
        (namedValues.length > 0 || (takesTurns(labels[0]) && !isConditionName(labels[0].name)))) &&
    labels[0].index < (namedValues[0] ?? figures[0])?.index
      ? labels[0]
      : undefined;
  const identifiers = [
    ...columns.filter(isProven),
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
  const unkeyed = figures.filter((column) => column !== key);
  const isMachine =
    machineNaming(key.name) !== 'none' || (header.line !== null && namedValues.length + unkeyed.length > 1);
  if (isMachine && key !== namedKey && !namesTags(key) && options.tagColumn === undefined && !isAsked)
    return seeksMachines ? { machine: key } : undefined;
  // The same signal on several machines.
  const machine = [...identifiers, ...(unit ? [unit] : [])].find(
    (column) => column !== key && separates([key], column),
  );
  if (machine && seeksMachines) return { machine };

  const hasCodes =
    header.line === null &&
    unkeyed.length === 2 &&
    unkeyed[1].numbers.every((code) => [0, 1, 64, 192].includes(code));
  const qualityColumns = [...qualities, ...(hasCodes ? unkeyed.splice(1) : [])].map(({ index }) => index);
  const channel = ({ index }: HeadColumn, name: string, spare: readonly HeadColumn[] = []): Channel => ({
    column: index,
    spareColumns: spare.map((column) => column.index),
    qualityColumns,
    unitColumn: isOneValue || values.length === 1 ? unit?.index : undefined,
    timeSource: 0,
    name,
    unit: header.units[index],
    description: null,
  });
  // Under a key that names machines, a column called "Value" is one reading among others.
  const isOneValue =
    namedValues.length > 0 && (givenValue !== undefined || unkeyed.length === 0 || tagRank(key.name) >= 0);
  const several = [...namedValues, ...others].filter((column) => column !== key && column.name !== '');
  const values = unkeyed.length === 1 && namedValues.length === 0 ? unkeyed : several;
  const channels = isOneValue
    ? [channel(namedValues[0], '', namedValues.slice(1))]
    : values.map((column) => channel(column, values.length > 1 ? column.name : ''));
  if (channels.length === 0)
    throw new FileProblem('no column holds values. Set the value column (--value-column).');
  return {
    channels,
    tagColumn: key.index,
    descriptionColumn: description?.index,
    notices: [],
  };
}
