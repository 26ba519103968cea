import { DAY_MS } from '@prodrome/sdk';
import { fullYear, midnight, monthNumber, statedDate, type DateReadings } from '../cells/dates.ts';
import { parseNumber } from '../cells/numbers.ts';
import { decimalsIn, EXCEL_SERIAL, fitsScale, serialToMs } from '../cells/numeric-times.ts';
import { StampPattern } from '../cells/stamp-pattern.ts';
import { parseClock, parseStamp, type Clock, type Stamp } from '../cells/stamps.ts';
import { offsetOfFigure } from '../layout/stated-zone.ts';
import { withColons, type ClockSource, type TimeSource } from '../layout/time-source.ts';
import type { Row } from '../source/row.ts';

/** Making a pattern pays only on a day that has several rows. */
const ROWS_FOR_PATTERN = 3;

const figure = (text: string): number => Number(text.replace(',', '.') || NaN);

const standsWhole = ({ dateColumns, clock, millisecondsColumn, suffixColumns }: TimeSource): boolean =>
  !dateColumns && !clock && millisecondsColumn === undefined && !suffixColumns?.length;

/** Puts a row's time together from its columns. */
export class StampReader {
  private readonly lastDates: string[] = [];
  /** By column, for times that stand whole in one. */
  private readonly patterns: (StampPattern | undefined)[] = [];
  private readonly days: { date: DateReadings; rows: number }[] = [];

  read(row: Row, source: TimeSource): Stamp | undefined {
    const { column } = source;
    const { written } = row;
    if (!written || column >= row.width || !standsWhole(source)) return this.readParts(row, source);
    const alike = this.patterns[column]?.read(written, column);
    if (alike) return alike;
    const stamp = this.readParts(row, source);
    if (!stamp) return undefined;
    if (stamp.date !== this.days[column]?.date) this.days[column] = { date: stamp.date, rows: 0 };
    if (++this.days[column].rows === ROWS_FOR_PATTERN)
      this.patterns[column] = StampPattern.of(row.text(column), stamp);
    return stamp;
  }

  private readParts(row: Row, source: TimeSource): Stamp | undefined {
    const { dateColumns, clock, millisecondsColumn, suffixColumns = [] } = source;
    let suffix = '';
    for (const at of suffixColumns) suffix += ` ${offsetOfFigure(row.text(at)) ?? row.text(at)}`;
    let stamp = dateColumns
      ? stampOfParts(dateColumns.map((at) => row.text(at)))
      : this.readDate(row, source, suffix);
    if (stamp && clock) {
      const time = readClock(row, clock, suffix);
      const day = dateColumns ? stampAt(stamp.date.ymd, '') : stamp;
      stamp = time && day && { date: day.date, ms: time.ms, zone: time.zone, hasClock: true };
    }
    if (stamp && millisecondsColumn !== undefined && stamp.ms % 1000 === 0) {
      stamp = { ...stamp, ms: stamp.ms + (Math.round(Number(row.text(millisecondsColumn))) || 0) };
    }
    return stamp;
  }

  private readDate(row: Row, { column, clock, scale }: TimeSource, suffix: string): Stamp | undefined {
    let text = row.text(column);
    // Reports write the date once, on the day's first row.
    if (clock) this.lastDates[column] = text ||= this.lastDates[column] ?? '';
    const isCount = scale !== undefined && !Number.isNaN(row.numbers[column]) && column < row.width;
    const stamp = isCount ? undefined : parseStamp(clock ? text : text + suffix);
    if (stamp) return stamp;
    const value = text === '' ? NaN : Number(text) || (parseNumber(text)?.value ?? NaN);
    const counted = scale ?? EXCEL_SERIAL;
    return fitsScale(value, counted)
      ? stampAt(counted.toMs(value, text), counted.isUtc ? 'Z' : suffix.trim())
      : undefined;
  }
}

function stampAt(time: number, zone: string): Stamp | undefined {
  const day = Math.floor(time / DAY_MS) * DAY_MS;
  const date = statedDate(day);
  return date && { date, ms: time - day, zone, hasClock: true };
}

function stampOfParts([yearText, ...rest]: readonly string[]): Stamp | undefined {
  const year = yearText === '' ? NaN : fullYear(yearText);
  if (rest.length === 2)
    return stampAt(midnight(year, figure(rest[0]) || monthNumber(rest[0]), figure(rest[1])), '');
  // A day of the year may carry the time as its fraction.
  const sinceNewYear = serialToMs(figure(rest[0]), decimalsIn(rest[0]) || 9) - serialToMs(1, 9);
  const time = midnight(year, 1, 1) + sinceNewYear;
  return sinceNewYear >= 0 && time < midnight(year + 1, 1, 1) ? stampAt(time, '') : undefined;
}

function readClock(row: Row, { form, columns }: ClockSource, suffix: string): Clock | undefined {
  const text = row.text(columns[0]);
  if (form === 'hhmm')
    return /^\d{1,4}$/.test(text) ? parseClock(withColons(`${text}00`) + suffix) : undefined;
  if (form === 'parts') {
    const [hours, minutes = 0, seconds = 0] = columns.map((at) => figure(row.text(at)));
    if (!(minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 61)) return undefined;
    const hour = parseClock(`${Math.floor(hours)}:00${suffix}`);
    return (
      hour && {
        zone: hour.zone,
        ms: hour.ms + Math.round((((hours % 1) * 60 + minutes) * 60 + seconds) * 1000),
      }
    );
  }
  const clock =
    parseClock(((/^\d{1,6}$/.test(text) ? withColons(text) : text) + suffix).trim()) ??
    parseStamp(text + suffix);
  if (clock) return clock;
  const share = parseNumber(text)?.value ?? NaN;
  if (!(share >= 0 && share < 1)) return undefined;
  return { ms: serialToMs(share, decimalsIn(text)) - serialToMs(0, 0), zone: suffix.trim() };
}
