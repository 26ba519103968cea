import { DAY_MS } from '@prodrome/sdk';
import { midnight, statedDate } from '../cells/dates.ts';
import { parseNumber } from '../cells/numbers.ts';
import { decimalsIn, EXCEL_SERIAL, serialToMs } from '../cells/numeric-times.ts';
import { parseClock, parseStamp, type Clock, type Stamp } from '../cells/stamps.ts';
import { isComment, isFaultWord, isStateWord, isSystemTag, isTotalsLabel } from '../cells/words.ts';
import { tagRank } from '../layout/column-names.ts';
import type { Layout } from '../layout/layout.ts';
import { withColons, type TimeSource } from '../layout/time-columns.ts';
import { FileProblem, quoted, tidy } from '../problem.ts';
import { cellsOf, type Row } from '../source/row.ts';

/** Why a line gives no samples. */
export const Skip = {
  note: 'a comment, title or footer',
  header: 'the header again',
  system: "the logger's own record",
  time: 'the time cannot be read',
  tag: 'the tag has no name',
  wide: 'more cells than the header has',
  cut: 'the file stops in the middle of the line',
  missingHour: 'the time does not exist in this zone, as clocks went forward',
} as const;
export type Skip = (typeof Skip)[keyof typeof Skip];

/** Tells rows of readings from the rest, and reads their times and tag. Each pass over a file takes its own. */
export class RowScreen {
  /** Of the last row of readings, by time source. */
  readonly stamps: (Stamp | undefined)[] = [];
  key = '';
  private readonly layout: Layout;
  private readonly lastDates: string[] = [];
  private narrowest = Infinity;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  check(row: Row): Skip | 'readings' | 'nothing' {
    const { firstDataLine, timeSources, keyColumns, names } = this.layout;
    if (row.line < firstDataLine) return 'nothing';
    if (keyColumns.length > 0) {
      this.key =
        keyColumns.length === 1
          ? row.text(keyColumns[0])
          : keyColumns.map((column) => row.text(column)).join('.');
      if (isSystemTag(this.key)) return Skip.system;
    }
    let isTimed = false;
    for (let at = 0; at < timeSources.length; at++) {
      this.stamps[at] = this.readStamp(row, timeSources[at]);
      isTimed ||= this.stamps[at] !== undefined;
    }
    const startsWithFigure = !Number.isNaN(row.numbers[0]) && row.width > 0;
    if (!(timeSources.length > 0 ? isTimed : startsWithFigure && (row.width > 1 || names.length === 1))) {
      const verdict = this.judgeUntimed(row);
      if (verdict !== 'readings') return verdict;
    }
    if (timeSources[0]?.column > 0 && !startsWithFigure && isComment(row.text(0)) && keyColumns[0] !== 0)
      return Skip.note;
    for (let column = names.length; column < row.width; column++)
      if (row.text(column) !== '') return Skip.wide;
    if (row.unfinished && row.width < Math.min(this.narrowest, names.length) && this.narrowest < Infinity)
      return Skip.cut;
    this.narrowest = Math.min(this.narrowest, row.width);
    return keyColumns.length > 0 && this.key === '' ? Skip.tag : 'readings';
  }

  readStamp(
    row: Row,
    {
      column,
      clockColumn,
      millisecondsColumn,
      partColumns,
      suffixColumns = [],
      countsHours,
      scale = EXCEL_SERIAL,
    }: TimeSource,
  ): Stamp | undefined {
    if (partColumns) return stampOfParts(partColumns.map((part) => Number(row.text(part) || NaN)));
    let text = row.text(column);
    // Reports write the date once, on the day's first row.
    if (clockColumn !== undefined) this.lastDates[column] = text ||= this.lastDates[column] ?? '';
    let suffix = '';
    for (const at of suffixColumns) suffix += ` ${row.text(at)}`;
    let stamp = parseStamp(clockColumn === undefined ? text + suffix : text);
    if (!stamp) {
      const value = Number(text) || (parseNumber(text)?.value ?? NaN);
      if (!(value >= scale.least && value < scale.most)) return undefined;
      stamp = stampAt(scale.toMs(value, text), scale.isUtc ? 'Z' : '');
    }
    if (stamp && clockColumn !== undefined) {
      const clock = readClock(`${row.text(clockColumn)}${countsHours ? ':00' : ''}${suffix}`.trim());
      stamp = clock && { date: stamp.date, ms: clock.ms, zone: clock.zone, hasClock: true };
    }
    if (stamp && millisecondsColumn !== undefined && stamp.ms % 1000 === 0) {
      stamp = { ...stamp, ms: stamp.ms + (Math.round(Number(row.text(millisecondsColumn))) || 0) };
    }
    return stamp;
  }

  private judgeUntimed(row: Row): Skip | 'readings' | 'nothing' {
    const { names, timeSources, channels, headerLine } = this.layout;
    const cells = cellsOf(row).map((cell) => tidy(cell));
    const filled = cells.filter(Boolean);
    if (filled.length === 0) return 'nothing';
    const [, label = '', title] = /^([^:=\n]+)[:=\n]\s*([^\n]+)$/.exec(filled.join('\n')) ?? [];
    const isNextTag =
      this.layout.keyColumns.length === 0 && !names.includes(channels[0].name) && tagRank(label) >= 0;
    if (isNextTag && channels.length === 1 && title !== channels[0].name && !names.includes(title)) {
      throw new FileProblem(
        `the values of another tag, ${quoted(title)}, start here. Split the file at this line.`,
        row.line,
      );
    }
    if (isComment(cells[0]) || isTotalsLabel(filled[0])) return Skip.note;
    const hasFigures = channels.some(({ column }) => parseNumber(cells[column] ?? ''));
    const named = filled.filter((cell) => names.includes(cell)).length;
    if (headerLine !== null && names.every((name, column) => name === (cells[column] ?? '')))
      return Skip.header;
    const timeName = names[timeSources[0]?.column];
    if (
      !hasFigures &&
      filled.length > 1 &&
      cells.length >= names.length - 1 &&
      (named > filled.length / 2 || (timeName && cells.includes(timeName)))
    ) {
      throw new FileProblem(
        'a second header starts here, with other columns than the first. Split the file at this line.',
        row.line,
      );
    }
    if (timeSources.length === 0) {
      const isReadings = hasFigures
        ? filled.length > 1 || cells.length >= names.length
        : filled.every((cell) => isFaultWord(cell) || isStateWord(cell));
      return isReadings ? 'readings' : Skip.note;
    }
    if (row.unfinished && row.width < names.length && /^\d/.test(cells[0])) return Skip.cut;
    const timeText = cells[timeSources[0].column] ?? '';
    const isLabelled =
      /^\p{L}.*:$/u.test(filled[0]) || (filled.length <= 2 && names.length > 3 && /^\p{L}/u.test(timeText));
    return hasFigures && !isLabelled ? Skip.time : Skip.note;
  }
}

function stampAt(time: number, zone: string): Stamp | undefined {
  const day = Math.floor(time / DAY_MS) * DAY_MS;
  const date = statedDate(day);
  return date && { date, ms: time - day, zone, hasClock: true };
}

function stampOfParts([year, month, day, hour = 0, minute = 0, second = 0]: readonly number[]):
  Stamp | undefined {
  if (!(hour >= 0 && hour <= 24 && minute >= 0 && minute < 60 && second >= 0 && second < 61))
    return undefined;
  return stampAt(midnight(year, month, day) + Math.round(((hour * 60 + minute) * 60 + second) * 1000), '');
}

function readClock(text: string): Clock | undefined {
  const clock = parseClock(/^\d{1,6}$/.test(text) ? withColons(text) : text) ?? parseStamp(text);
  if (clock) return clock;
  const share = parseNumber(text)?.value ?? NaN;
  if (!(share >= 0 && share < 1)) return undefined;
  return { ms: serialToMs(share, decimalsIn(text)) - serialToMs(0, 0), zone: '' };
}
