import { isStateWord } from '../cells/words.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem, listed, NoTable, quoted } from '../problem.ts';
import type { ColumnRole } from '../results.ts';
import { isTimeName, machineNaming } from './column-names.ts';
import { columnsOf, isTimeKind, type HeadColumn, type HeadRow } from './head.ts';
import { findHeader, type Header } from './header.ts';
import type { Layout, MachineCandidate, Readings } from './layout.ts';
import { findLongTable, takesTurns } from './long-table.ts';
import { findStatedZone } from './stated-zone.ts';
import { findTimeSources, holdsTime, withStatedScales } from './time-columns.ts';
import { refuseTagList } from './tag-list.ts';
import { columnsOfSource, type TimeSource } from './time-source.ts';
import { findWideTable } from './wide-table.ts';

/** The whole file has shown that the columns in `proven` name machines or tags. */
export function findLayout(
  rows: readonly HeadRow[],
  file: string,
  options: ReadOptions,
  proven: readonly number[] = [],
): Layout {
  refuseTagList(rows);
  const across = rows
    .slice(0, 10)
    .find(({ kinds, filled }) => kinds.filter(isTimeKind).length >= Math.max(3, filled - 1));
  if (
    across &&
    across !== rows.at(-1) &&
    !rows.some(({ line, kinds }) => line > across.line && kinds.some(isTimeKind))
  ) {
    throw new FileProblem(
      'the times run along this line. Transpose the table, so that they run down a column.',
      across.line,
    );
  }
  const header = findHeader(rows, options.headerLine);
  const { names, body } = header;
  const firstDataLine = body[0].line;
  const columns = withStatedScales(columnsOf(body, names), header, options);
  const timeSources = findTimeSources(columns, firstDataLine, options.timeColumn);
  const timeColumns = timeSources.flatMap(columnsOfSource);
  const spareTimes = columns.filter(
    (column) =>
      !timeColumns.includes(column.index) &&
      (holdsTime(column) ||
        isTimeKind(column.kind) ||
        (timeSources.length === 0 && isTimeName(column.name) && (column.name !== 't' || rises(column)))),
  );
  const rest = columns.filter(
    (column) => !timeColumns.includes(column.index) && !spareTimes.includes(column),
  );
  const { readings, machines } = findReadings(rest, timeSources, header, file, options, proven);
  const machineColumns = machines.map(({ index }) => index).sort((a, b) => a - b);
  if (readings.channels.length === 0) {
    throw new NoTable(
      'there is no column of readings. If the columns ran together, set the delimiter (--delimiter).',
    );
  }

  const roles = names.map((): ColumnRole => 'ignored');
  const assign = (role: ColumnRole, indexes: readonly (number | undefined)[]): void => {
    for (const index of indexes) if (index !== undefined) roles[index] = role;
  };
  assign('time', timeColumns);
  assign('tag', [...machineColumns, readings.tagColumn]);
  assign('description', [readings.descriptionColumn]);
  for (const { column, spareColumns, qualityColumns, unitColumn } of readings.channels) {
    assign('value', [column, ...spareColumns]);
    assign('unit', [unitColumn]);
    assign('quality', qualityColumns);
  }
  const figuresAbove = header.otherRows.filter(
    ({ line, kinds }) => line > (header.line ?? 0) && kinds.includes('number'),
  );
  const lines = listed(figuresAbove.map(({ line }) => String(line)));
  return {
    ...readings,
    notices: [
      ...readings.notices,
      ...(options.machineColumn === undefined ? machines : []).map(
        ({ name, index }) =>
          `${name ? quoted(name) : `Column ${index + 1}`} was taken to name machines, each with its own tags. If that is wrong, set the machine column to 0 (--machine-column).`,
      ),
      ...(timeSources.length === 0 && columns[0].scale?.isUtc && rises(columns[0])
        ? [`Column 1 may hold ${columns[0].scale.name}. If so, set the time column (--time-column).`]
        : []),
      ...(lines ? [`Figures with no time were taken as part of the header, on line ${lines}.`] : []),
    ],
    headerLine: header.line,
    firstDataLine,
    names,
    roles,
    timeSources,
    witnesses: spareTimes.filter(holdsTime).map(({ index, scale }) => ({ column: index, scale })),
    machineColumns,
    mergedColumns: rest.filter(isMergedMachine).map(({ index }) => index),
    machineCandidates:
      timeSources.length === 1 && options.layout !== 'wide' && options.machineColumn === undefined
        ? machineCandidates(rest, roles)
        : [],
    statedZone: options.ignoreStatedZone
      ? undefined
      : findStatedZone(
          header,
          timeSources.slice(0, 1).flatMap(columnsOfSource),
          options.timezone !== undefined,
        ),
  };
}

const rises = ({ numbers }: HeadColumn): boolean =>
  numbers.every((value, row) => row === 0 || value > numbers[row - 1]);

/** Sets columns of machines aside one by one, until what is left is a long or a wide table. */
function findReadings(
  columns: readonly HeadColumn[],
  sources: readonly TimeSource[],
  header: Header,
  file: string,
  options: ReadOptions,
  proven: readonly number[],
): { readings: Readings; machines: HeadColumn[] } {
  const machines = columns.filter(({ index }) => index + 1 === options.machineColumn);
  if (options.machineColumn && machines.length === 0)
    throw new FileProblem(`column ${options.machineColumn} is the time, or is not there.`);
  for (;;) {
    const rest = columns.filter((column) => !machines.includes(column));
    const keys = [...sources.flatMap(columnsOfSource), ...machines.map(({ index }) => index)];
    const times = header.body.map(({ cells }) => keys.map((column) => cells[column]).join(' '));
    const long = sources.length === 1 ? findLongTable(rest, times, header, options, proven) : undefined;
    if (long && 'machine' in long) machines.push(long.machine);
    else
      return {
        machines,
        readings: long ?? findWideTable(rest, sources, header, machines.length > 0 ? undefined : file),
      };
  }
}

/** A report names each machine once, beside the first of its rows. */
const isMergedMachine = ({ name, cells }: HeadColumn): boolean =>
  machineNaming(name) !== 'none' &&
  cells[0] !== '' &&
  cells.every(
    (cell, row) => cell === '' || (!cells[row + 1] && !isStateWord(cell) && !/[.,]\d/.test(cell)),
  ) &&
  (machineNaming(name) === 'sure' || !/^[-\d]+$/.test(cells[0]));

/** Words anywhere. Whole numbers only where something speaks for it, to spare most files a survey. */
function machineCandidates(columns: readonly HeadColumn[], roles: readonly ColumnRole[]): MachineCandidate[] {
  const free = columns.filter(({ index }) => roles[index] === 'value' || roles[index] === 'ignored');
  const isWhole = ({ kind, numbers }: HeadColumn): boolean =>
    kind === 'number' && numbers.every(Number.isInteger);
  const figures = free.filter(({ kind }) => kind === 'number');
  const leading = figures.slice(0, 2).filter((_, at) => figures.slice(0, at + 1).every(isWhole));
  const mayBeNumbers = (column: HeadColumn): boolean =>
    isWhole(column) &&
    (leading.includes(column) || machineNaming(column.name) !== 'none' || takesTurns(column));
  const values = free.filter(({ index }) => roles[index] === 'value');
  return free
    .filter(
      (column) =>
        values.some((value) => value !== column) && (column.kind === 'text' || mayBeNumbers(column)),
    )
    .map(({ index, kind }) => ({ column: index, isNumeric: kind === 'number' }));
}
