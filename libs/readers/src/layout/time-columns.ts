import { EXCEL_SERIAL, type NumericScale } from '../cells/numeric-times.ts';
import { parseClock, parseStamp } from '../cells/stamps.ts';
import { FileProblem, quoted } from '../problem.ts';
import {
  CALENDAR_PARTS,
  endsInTimeWord,
  isMillisecondsName,
  isTimeName,
  isZoneName,
} from './column-names.ts';
import type { HeadColumn } from './head.ts';

/** Where a row's time stands. */
export interface TimeSource {
  readonly column: number;
  /** The time of day, when `column` holds only the date. */
  readonly clockColumn?: number;
  readonly millisecondsColumn?: number;
  /** Columns that go on with the time's text: AM or PM, or a zone. */
  readonly suffixColumns?: readonly number[];
  /** `clockColumn` holds whole hours. */
  readonly countsHours?: boolean;
  /** Year, month, day, hour and so on, each in a column. */
  readonly partColumns?: readonly number[];
  /** How to read a number in `column`. */
  readonly scale?: NumericScale;
}

export const columnsOfSource = (source: TimeSource): number[] =>
  source.partColumns?.slice() ??
  [source.column, source.clockColumn, source.millisecondsColumn, ...(source.suffixColumns ?? [])].filter(
    (column) => column !== undefined,
  );

const most = (column: HeadColumn, test: (cell: string) => unknown): boolean => {
  const filled = column.cells.filter((cell) => cell !== '');
  return filled.length > 0 && filled.filter(test).length >= 0.8 * filled.length;
};

const isNumericTime = (column: HeadColumn): boolean =>
  column.kind === 'number' &&
  (most(column, parseStamp) ||
    (column.scale !== undefined &&
      !(column.scale === EXCEL_SERIAL && /[([]\s*(?:m?s|sec|min|h)/i.test(column.name))));

/** Figures count as times only under a name that says so, since a counter can look just like Unix time. */
export function holdsTime(column: HeadColumn): boolean {
  if (column.kind === 'stamp' || column.kind === 'date') return true;
  const isNamedSo =
    isTimeName(column.name) || (column.index === 0 && (column.name === '' || endsInTimeWord(column.name)));
  return isNamedSo && isNumericTime(column);
}

/** One source for the table, one for each tag where each has its own, or none. */
export function findTimeSources(
  columns: readonly HeadColumn[],
  firstLine: number,
  given?: number,
): TimeSource[] {
  if (given !== undefined) {
    const column = columns[given - 1];
    if (!column || !(holdsTime(column) || isNumericTime(column)))
      throw new FileProblem(`column ${given} does not hold dates or times.`);
    return [sourceAt(column, columns)];
  }
  const timed = columns.filter(holdsTime);
  const repeated = timeForEachTag(timed, columns);
  if (repeated) return repeated;
  const parts = CALENDAR_PARTS.map((isPart) =>
    columns.findIndex(({ name, kind }) => kind === 'number' && isPart(name)),
  );
  const partColumns = parts.slice(0, parts.includes(-1) ? parts.indexOf(-1) : undefined);
  if (timed.length === 0 && partColumns.length >= 3) return [{ column: partColumns[0], partColumns }];

  const merit = (column: HeadColumn): number =>
    (column.kind !== 'date' || clockFor(column, columns) ? 16 : 0) +
    (new Set(column.cells).size > 1 || clockFor(column, columns) ? 8 : 0) +
    (column.kind !== 'number' || clockFor(column, columns) ? 4 : 0) +
    (/utc|gmt/i.test(column.name) ? 2 : 0) +
    (isTimeName(column.name) || column.index === 0 ? 1 : 0);
  const [best] = timed.toSorted((a, b) => merit(b) - merit(a));
  if (best) return [sourceAt(best, columns)];
  const unread = columns.find(
    ({ name, kind, index, cells }) =>
      kind === 'text' && (isTimeName(name) || (index === 0 && /^\d+[-/.:]\d+[-/.: ]/.test(cells[0]))),
  );
  if (!unread) return [];
  throw new FileProblem(
    `${quoted(unread.cells[0])} in column ${unread.index + 1} is not a date and time that can be read. Write times as 2024-03-31 14:05:00.`,
    firstLine,
  );
}

function sourceAt(column: HeadColumn, columns: readonly HeadColumn[]): TimeSource {
  if (column.scale?.isUtc && most(column, (cell) => /^\d[.,]\d{1,5}E\+\d+$/.test(cell))) {
    throw new FileProblem(
      `a spreadsheet has rounded the times, to such as ${quoted(column.cells[0])}. Use the file as it was first exported.`,
    );
  }
  const clock = clockFor(column, columns);
  const clockColumn = clock?.index;
  const halves = columns.filter((one) => most(one, (cell) => /^[ap]\.?m\.?$/i.test(cell)));
  const zones = columns.filter(
    (one) => isZoneName(one.name) && one.kind !== 'number' && most(one, (cell) => parseClock(`0:00 ${cell}`)),
  );
  const next = columns[Math.max(column.index, clockColumn ?? 0) + 1];
  const hasMilliseconds =
    next && isMillisecondsName(next.name) && next.numbers.every((value) => value >= 0 && value < 1000);
  return {
    column: column.index,
    clockColumn,
    millisecondsColumn: hasMilliseconds ? next.index : undefined,
    scale: column.scale,
    suffixColumns: [...halves, ...zones].map(({ index }) => index),
    countsHours: clock && countsHours(clock),
  };
}

const countsHours = ({ name, kind, numbers }: HeadColumn): boolean =>
  kind === 'number' &&
  CALENDAR_PARTS[3](name) &&
  numbers.every((hour) => Number.isInteger(hour) && hour <= 24);

function clockFor(date: HeadColumn, columns: readonly HeadColumn[]): HeadColumn | undefined {
  const isBareDate =
    date.kind === 'number' && date.scale
      ? date.scale === EXCEL_SERIAL && date.numbers.every(Number.isInteger)
      : date.cells.every((cell) => !parseStamp(cell)?.ms);
  if (!isBareDate) return undefined;
  const isClock = (column: HeadColumn): boolean => {
    if (
      column.kind === 'clock' ||
      (countsHours(column) &&
        !columns.some(({ kind }) => kind === 'clock') &&
        new Set(date.cells).size < date.cells.length)
    )
      return true;
    if (!isTimeName(column.name)) return false;
    // Spreadsheets keep a time of day as a share of a day, or as a time on their day zero.
    return most(
      column,
      (cell) =>
        /^(?:0|0[.,]\d+|\d[.,]\d+e-\d+)$|1899|^1900-01-0/i.test(cell) ||
        (/^\d{5,6}$|^\d{1,4}$/.test(cell) &&
          column.cells.some((one) => /^\d{5,6}$/.test(one)) &&
          parseClock(withColons(cell))),
    );
  };
  const distance = ({ index }: HeadColumn): number => Math.abs(index - date.index - 0.25);
  return columns
    .filter((column) => column !== date && isClock(column))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** 140500 as 14:05:00. */
export const withColons = (digits: string): string =>
  digits.padStart(6, '0').replace(/^(\d\d)(\d\d)/, '$1:$2:');

/** Trend exports repeat a group of columns for each tag: time, value, perhaps quality. */
function timeForEachTag(
  timed: readonly HeadColumn[],
  columns: readonly HeadColumn[],
): TimeSource[] | undefined {
  const leads = columns.filter(
    (column) =>
      timed.includes(column) ||
      (timed[0]?.kind === 'number' && endsInTimeWord(column.name) && column.scale === timed[0].scale),
  );
  if (leads.length < 2 || leads[0].index > 1) return undefined;
  const groups = leads.map((lead, at) => columns.slice(lead.index + 1, leads[at + 1]?.index));
  const hasReadings = (group: HeadColumn[]): boolean =>
    group.some(({ kind }) => kind === 'number' || kind === 'text');
  const isEven = groups.every((group) => group.length <= 4 && Math.abs(group.length - groups[0].length) <= 1);
  const namedAlike =
    leads.every(({ name }) => name === '' || isTimeName(name)) ||
    leads.every(({ name }) => endsInTimeWord(name));
  const moves = leads.every(({ cells }) => new Set(cells).size > 1 || cells.length === 1);
  if (!groups.every(hasReadings) || !(namedAlike || (isEven && moves))) return undefined;
  return leads.map((lead, at) =>
    sourceAt(
      lead,
      columns.map((column) =>
        groups[at].includes(column) ? column : { ...column, kind: 'blank', name: '' },
      ),
    ),
  );
}
