import { monthNumber } from '../cells/dates.ts';
import { zoneIn } from '../cells/zones.ts';
import { parseClock } from '../cells/stamps.ts';
import { CALENDAR_PARTS, isSecondaryTimeName, isTimeName, plainName } from './column-names.ts';
import { most, type HeadColumn } from './head.ts';
import { withColons, type ClockSource } from './time-source.ts';

const within = ({ kind, numbers }: HeadColumn, least: number, highest: number): boolean =>
  kind === 'number' &&
  numbers.filter((value) => value >= least && value <= highest).length >= 0.8 * numbers.length;

/** Year, month and day, or year and day of the year. */
export function findDateColumns(columns: readonly HeadColumn[]): number[] | undefined {
  const find = (
    isPart: (name: string) => boolean,
    fits: (column: HeadColumn) => boolean,
  ): number | undefined => columns.find((column) => isPart(column.name) && fits(column))?.index;
  const year = find(CALENDAR_PARTS.year, (column) => within(column, 1900, 2200) || within(column, 0, 99));
  if (year === undefined) return undefined;
  const month = find(CALENDAR_PARTS.month, (column) => within(column, 1, 12) || most(column, monthNumber));
  const day = find(
    (name) => CALENDAR_PARTS.day(name) || isTimeName(name),
    (column) => within(column, 1, 31) && (CALENDAR_PARTS.day(column.name) || /^date$/i.test(column.name)),
  );
  if (month !== undefined && day !== undefined) return [year, month, day];
  const ordinal = find(
    (name) => CALENDAR_PARTS.dayOfYear(name) || (month === undefined && CALENDAR_PARTS.day(name)),
    (column) => within(column, 1, 367),
  );
  return ordinal === undefined ? undefined : [year, ordinal];
}

const isHhmm = (column: HeadColumn): boolean =>
  most(column, (cell) => /^\d{1,4}$/.test(cell) && parseClock(withColons(`${cell}00`))) &&
  column.cells.some((cell) => /^\d{3,4}$/.test(cell));

/** Spreadsheets keep a time of day as a share of a day, or as a time on their day zero. */
function isClockText(column: HeadColumn): boolean {
  const hasSeconds = column.cells.some((cell) => /^\d{5,6}$/.test(cell));
  return most(
    column,
    (cell) =>
      /^(?:0|0[.,]\d+|\d[.,]\d+e-\d+)$|1899|^1900-01-0/i.test(cell) ||
      (hasSeconds && /^\d{1,6}$/.test(cell) && parseClock(withColons(cell))),
  );
}

/** The time of day that goes with a bare date, which ends in column `dateIndex`. */
export function findClock(
  columns: readonly HeadColumn[],
  dateIndex: number,
  datesRepeat: boolean,
): ClockSource | undefined {
  const distance = ({ index, name }: HeadColumn): number =>
    Math.abs(index - dateIndex - 0.25) + (isSecondaryTimeName(name) ? columns.length : 0);
  const nearest = columns
    .filter(({ index }) => index !== dateIndex)
    .sort((a, b) => distance(a) - distance(b));
  const parts = findClockParts(nearest, datesRepeat);
  for (const column of nearest) {
    const { name, kind, index } = column;
    // The time of a day's maximum is not the row's own.
    if (isSecondaryTimeName(name) && (parts || (!datesRepeat && /max|min|peak|tm[xn]/i.test(name)))) continue;
    if (kind === 'clock') return { form: 'text', columns: [index] };
    const isNamedSo =
      isTimeName(name) ||
      CALENDAR_PARTS.clock(name) ||
      CALENDAR_PARTS.hour(name) ||
      (kind === 'number' && /^[A-Z]{3,4}$/.test(name) && zoneIn(name) !== undefined);
    if (!isNamedSo) continue;
    if (isHhmm(column)) return { form: 'hhmm', columns: [index] };
    if (parts?.[0] !== index && isClockText(column)) return { form: 'text', columns: [index] };
  }
  return parts && { form: 'parts', columns: parts };
}

/** The minute must follow the hour, since "Min" is as often a minimum, and "MM" a month. */
function findClockParts(columns: readonly HeadColumn[], datesRepeat: boolean): number[] | undefined {
  const countsHours = ({ name, numbers }: HeadColumn): boolean =>
    CALENDAR_PARTS.hour(name) ||
    (isTimeName(name) && numbers.every(Number.isInteger) && numbers.some((hour) => hour % 5 !== 0));
  const hour = columns.find((column) => countsHours(column) && within(column, 0, 24));
  if (!hour) return undefined;
  const parts = [hour.index];
  const hasMaximum = columns.some(({ name }) => plainName(name) === 'max');
  for (const isPart of [CALENDAR_PARTS.minute, CALENDAR_PARTS.second]) {
    const next = columns.find(({ index }) => index === hour.index + parts.length);
    const part =
      next && isPart(next.name)
        ? next
        : columns.find(({ name }) => isPart(name) && plainName(name).length > 4);
    if (!part || !within(part, 0, 60) || (hasMaximum && plainName(part.name) === 'min')) break;
    parts.push(part.index);
  }
  // With one row a day, a lone column of hours is how long the machine ran.
  return datesRepeat || parts.length > 1 ? parts : undefined;
}
