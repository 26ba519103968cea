import { parseNumber } from '../cells/numbers.ts';
import type { Stamp } from '../cells/stamps.ts';
import { isUnit, stripBrackets } from '../cells/units.ts';
import { isComment, isFaultWord, isStateWord, isSystemTag, isTotalsLabel } from '../cells/words.ts';
import { isUnitName, tagRank } from '../layout/column-names.ts';
import { keyColumnsOf, type Layout } from '../layout/layout.ts';
import { FileProblem, quoted, tidy } from '../problem.ts';
import { cellsOf, type Row } from '../source/row.ts';
import { tagKey } from '../tag-names.ts';
import { parseUnit } from '../units/parse-unit.ts';
import { StampReader } from './stamp-reader.ts';

/** Why a line gives no samples. */
export const Skip = {
  note: 'a comment, title or footer',
  header: 'the header again',
  units: 'the units again',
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
  /** Its machine and tag as one text, and the machine alone. */
  key = '';
  machine = '';
  /** Of the last row of units, by column. */
  units: readonly string[] = [];
  readonly stampReader = new StampReader();
  private readonly layout: Layout;
  private readonly keyColumns: readonly number[];
  private readonly lastLabels: string[] = [];
  private narrowest = Infinity;

  constructor(layout: Layout) {
    this.layout = layout;
    this.keyColumns = keyColumnsOf(layout);
  }

  check(row: Row): Skip | 'readings' | 'nothing' {
    const { firstDataLine, timeSources, machineColumns, tagColumn, names } = this.layout;
    const { keyColumns } = this;
    if (row.line < firstDataLine) return 'nothing';
    let isNamed = true;
    if (keyColumns.length > 0) {
      const tag = tagColumn === undefined ? undefined : row.text(tagColumn);
      if (tag !== undefined && isSystemTag(tag)) return Skip.system;
      if (machineColumns.length > 0) {
        const labels = machineColumns.map((column) => this.label(row, column));
        this.machine = labels.join('.');
        this.key = tag === undefined ? this.machine : `${this.machine}.${tag}`;
      } else this.key = tag ?? '';
      isNamed = tag === undefined ? this.machine !== '' : tag !== '';
    }
    let isTimed = false;
    for (let at = 0; at < timeSources.length; at++) {
      this.stamps[at] = this.stampReader.read(row, timeSources[at]);
      isTimed ||= this.stamps[at] !== undefined;
    }
    const startsWithFigure = !Number.isNaN(row.numbers[0]) && row.width > 0;
    if (!(timeSources.length > 0 ? isTimed : startsWithFigure && (row.width > 1 || names.length === 1))) {
      const verdict = this.judgeUntimed(row);
      if (verdict !== 'readings') return verdict;
    }
    if (timeSources[0]?.column > 0 && !startsWithFigure && keyColumns[0] !== 0 && isComment(row.text(0)))
      return Skip.note;
    for (let column = names.length; column < row.width; column++)
      if (row.text(column) !== '') return Skip.wide;
    if (row.unfinished && row.width < Math.min(this.narrowest, names.length) && this.narrowest < Infinity)
      return Skip.cut;
    this.narrowest = Math.min(this.narrowest, row.width);
    return isNamed ? 'readings' : Skip.tag;
  }

  /** A row's cell in a column that may name machines. */
  label(row: Row, column: number): string {
    // A table that has passed through floating point numbers its machines 1.0 and 2.0.
    const text = row.text(column).replace(/^(\d+)[.,]0+$/, '$1');
    if (!this.layout.mergedColumns.includes(column)) return text;
    return (this.lastLabels[column] = text || (this.lastLabels[column] ?? ''));
  }

  private judgeUntimed(row: Row): Skip | 'readings' | 'nothing' {
    const { names, timeSources, channels, headerLine } = this.layout;
    const cells = cellsOf(row).map((cell) => tidy(cell));
    const filled = cells.filter(Boolean);
    if (filled.length === 0) return 'nothing';
    const [, label = '', title] = /^([^:=\n]+)[:=\n]\s*([^\n]+)$/.exec(filled.join('\n')) ?? [];
    const isNextTag =
      this.keyColumns.length === 0 && !names.includes(channels[0].name) && tagRank(label) >= 0;
    if (isNextTag && channels.length === 1 && title !== channels[0].name && !names.includes(title)) {
      throw new FileProblem(
        `the values of another tag, ${quoted(title)}, start here. Split the file at this line.`,
        row.line,
      );
    }
    // Exports that were joined end to end each bring their own units.
    const isUnitCell = (cell = ''): boolean =>
      !parseNumber(cell) && (isUnit(cell) || parseUnit(cell) !== undefined);
    if (channels.length === 1 && isUnitName(label) && isUnitCell(title)) {
      this.units = names.map(() => title);
      return Skip.units;
    }
    const below = channels
      .map(({ column }) => cells[column] ?? '')
      .filter((cell) => cell !== '' && cell !== '-');
    const unitCount = below.filter((cell) => isUnitCell(cell) && !names.includes(cell)).length;
    if (unitCount > below.length / 2 && channels.some(({ unit }) => unit !== null)) {
      this.units = cells.map(stripBrackets);
      return Skip.units;
    }
    if (isComment(cells[0]) || isTotalsLabel(filled[0])) return Skip.note;
    const hasFigures = channels.some(({ column }) => parseNumber(cells[column] ?? ''));
    const named = filled.filter((cell) => names.includes(cell)).length;
    if (headerLine !== null && names.every((name, column) => tagKey(name) === tagKey(cells[column] ?? '')))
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
