import { DAY_MS } from '@prodrome/sdk';
import { DAY_SCALES, EXCEL_SERIAL, scaleFromEpoch, statedScale } from '../cells/numeric-times.ts';
import { parseClock, parseStamp } from '../cells/stamps.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem, quoted } from '../problem.ts';
import {
  endsInTimeWord,
  isMillisecondsName,
  isSecondaryTimeName,
  isTimeName,
  isZoneName,
} from './column-names.ts';
import { most, type HeadColumn } from './head.ts';
import type { Header } from './header.ts';
import { isSureZoneName, offsetOfFigure } from './stated-zone.ts';
import { findTimeGroups } from './time-groups.ts';
import { findClock, findDateColumns } from './time-parts.ts';
import type { ClockSource, TimeSource } from './time-source.ts';

/** No forecast or wrong clock is this far out, while a count from 1904 taken for Unix time is 66 years out. */
const FAR_AHEAD_MS = 10 * 365 * DAY_MS;

const middle = ({ numbers }: HeadColumn): number => numbers[numbers.length >> 1];

/** Gives columns of figures the scale that the user or the header states, in place of the one that their size suggests. */
export function withStatedScales(
  columns: readonly HeadColumn[],
  header: Header,
  { epoch, timeColumn }: ReadOptions,
): HeadColumn[] {
  return columns.map((column) => {
    const { index, name, kind } = column;
    if (kind !== 'number') return column;
    const isAsked =
      epoch !== undefined && (timeColumn === undefined ? isNamedAsTime(column) : timeColumn === index + 1);
    const labels = [name, ...header.otherRows.map(({ cells }) => cells[index] ?? '')];
    const scale = isAsked ? scaleFromEpoch(middle(column), epoch) : labels.map(statedScale).find(Boolean);
    return scale ? { ...column, scale, isScaleStated: true } : column;
  });
}

function isNumericTime(column: HeadColumn): boolean {
  const { kind, scale, name, numbers } = column;
  if (kind !== 'number') return false;
  if (most(column, parseStamp)) return true;
  if (!scale || !DAY_SCALES.includes(scale)) return scale !== undefined;
  // Elapsed seconds pass through the sizes that counts of days have.
  return (
    !/[([]\s*(?:m?s|sec|min|h)/i.test(name) && (scale === EXCEL_SERIAL || !numbers.every(Number.isInteger))
  );
}

const isNamedAsTime = ({ name, index }: HeadColumn): boolean =>
  isTimeName(name) || (index === 0 && (name === '' || endsInTimeWord(name)));

/** Figures count as times only under a name that says so, since a counter can look just like Unix time. */
export function holdsTime(column: HeadColumn): boolean {
  if (column.kind === 'stamp' || column.kind === 'date') return true;
  return (
    (isNamedAsTime(column) || (column.isScaleStated === true && column.index === 0)) && isNumericTime(column)
  );
}

/** One source for the table, one for each tag where each has its own, or none. */
export function findTimeSources(
  columns: readonly HeadColumn[],
  firstLine: number,
  given?: number,
): TimeSource[] {
  const dateColumns = findDateColumns(columns);
  if (given !== undefined) {
    const column = columns[given - 1];
    if (dateColumns?.includes(given - 1)) return [sourceOfParts(dateColumns, columns)];
    if (!column || !(holdsTime(column) || isNumericTime(column)))
      throw new FileProblem(`column ${given} does not hold dates or times.`);
    return [sourceAt(column, columns)];
  }
  const timed = columns.filter(holdsTime);
  const groups = findTimeGroups(timed, columns);
  if (groups) {
    return groups.map(({ lead, members }) =>
      sourceAt(
        lead,
        columns.map((column) => (members.includes(column) ? column : { ...column, kind: 'blank', name: '' })),
      ),
    );
  }
  const isAside = ({ name, cells, index }: HeadColumn): boolean =>
    isSecondaryTimeName(name) || (!isTimeName(name) && index > 0 && new Set(cells).size === 1);
  if (dateColumns && timed.every(isAside)) return [sourceOfParts(dateColumns, columns)];

  const merit = (column: HeadColumn): number => {
    const hasClock = clockFor(column, columns) !== undefined;
    return (
      (column.kind !== 'date' || hasClock ? 32 : 0) +
      (new Set(column.cells).size > 1 || hasClock ? 16 : 0) +
      (isSecondaryTimeName(column.name) ? 0 : 8) +
      (column.kind !== 'number' || hasClock ? 4 : 0) +
      (/utc|gmt/i.test(column.name) ? 2 : 0) +
      (isTimeName(column.name) || column.index === 0 ? 1 : 0)
    );
  };
  // A daily table's date outranks the time of its maximum.
  const own = timed.filter(
    ({ name, cells }) => !isSecondaryTimeName(name) && new Set(cells).size === cells.length,
  );
  const contenders = own.length > 0 ? timed.filter(({ name }) => !isSecondaryTimeName(name)) : timed;
  const [best] = contenders.toSorted((a, b) => merit(b) - merit(a));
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
  const { scale, cells, index } = column;
  if (scale?.isUtc && most(column, (cell) => /^\d[.,]\d{1,5}E\+\d+$/.test(cell))) {
    throw new FileProblem(
      `a spreadsheet has rounded the times, to such as ${quoted(cells[0])}. Use the file as it was first exported.`,
    );
  }
  const isCount = scale !== undefined && !most(column, parseStamp);
  const time = isCount && !column.isScaleStated ? scale.toMs(middle(column), '') : 0;
  if (time > Date.now() + FAR_AHEAD_MS) {
    const likely =
      scale === EXCEL_SERIAL ? '1858-11-17 for modified Julian days' : '1904 for LabVIEW, or 1900 for NTP';
    throw new FileProblem(
      `as ${scale?.name}, the times in column ${index + 1} lie decades ahead, in ${new Date(time).getUTCFullYear()}. Set the year from which they count (--epoch), such as ${likely}.`,
    );
  }
  return withClock({ column: index, scale: isCount ? scale : undefined }, clockFor(column, columns), columns);
}

function sourceOfParts(dateColumns: readonly number[], columns: readonly HeadColumn[]): TimeSource {
  const others = columns.filter(({ index }) => !dateColumns.includes(index));
  const clock = findClock(others, Math.max(...dateColumns), true);
  return withClock({ column: dateColumns[0], dateColumns }, clock, columns);
}

function withClock(
  date: TimeSource,
  clock: ClockSource | undefined,
  columns: readonly HeadColumn[],
): TimeSource {
  const halves = columns.filter((one) => most(one, (cell) => /^[ap]\.?m\.?$/i.test(cell)));
  const zones = columns.filter((one) =>
    one.kind === 'number'
      ? isSureZoneName(one.name) && most(one, (cell) => offsetOfFigure(cell) ?? /^[+-]\d{4}$/.test(cell))
      : isZoneName(one.name) && most(one, (cell) => parseClock(`0:00 ${cell}`)),
  );
  const next = columns[Math.max(date.column, ...(clock?.columns ?? [])) + 1];
  const hasMilliseconds =
    next && isMillisecondsName(next.name) && next.numbers.every((value) => value >= 0 && value < 1000);
  return {
    ...date,
    clock,
    millisecondsColumn: hasMilliseconds ? next.index : undefined,
    suffixColumns: [...halves, ...zones].map(({ index }) => index),
  };
}

function clockFor(date: HeadColumn, columns: readonly HeadColumn[]): ClockSource | undefined {
  const isBareDate =
    date.kind === 'number' && date.scale
      ? date.scale === EXCEL_SERIAL && date.numbers.every(Number.isInteger)
      : date.cells.every((cell) => !parseStamp(cell)?.ms);
  return isBareDate
    ? findClock(columns, date.index, new Set(date.cells).size < date.cells.length)
    : undefined;
}
