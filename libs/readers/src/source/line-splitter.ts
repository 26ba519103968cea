import { FileProblem } from '../problem.ts';
import { longDecimal, POWERS_OF_TEN } from './exact-decimal.ts';
import { RecentTexts } from './recent-texts.ts';
import { Form, MAX_COLUMNS, type Row } from './row.ts';

const [TAB, LF, CR, SPACE, QUOTE, HASH, COMMA, MINUS, POINT, ZERO] = Buffer.from('\t\n\r "#,-.0');
const MAX_LINE_BYTES = 4 << 20;
const NEEDS_MORE = -1;
const NOT_QUOTED = -2;
const EACH_BYTE = 0x01010101;
const ABOVE_LINE_ENDS = (CR + 1) * EACH_BYTE;
const TOP_BITS = EACH_BYTE << 7;

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export interface Dialect {
  readonly delimiter: string;
  /** With spaces as the delimiter, how many in a row part two cells. */
  readonly gap: number;
}

export type Decode = (bytes: Buffer, start: number, end: number) => string;

/**
 * Splits chunks of UTF-8 into rows, by RFC 4180 with any line end. It reads plain numbers in the same pass,
 * straight from the bytes, which makes it several times faster than a parser that returns strings.
 */
export class LineSplitter implements Row {
  line = 0;
  width = 0;
  unfinished = false;
  readonly numbers = new Float64Array(MAX_COLUMNS);
  readonly forms = new Uint8Array(MAX_COLUMNS);
  private readonly starts = new Int32Array(MAX_COLUMNS);
  private readonly ends = new Int32Array(MAX_COLUMNS);
  readonly written = { view: viewOf(Buffer.alloc(0)), starts: this.starts, ends: this.ends };
  private readonly delimiter: number;
  private readonly gap: number;
  private readonly bareTexts: RecentTexts;
  private readonly quotedTexts: RecentTexts;
  private bytes: Buffer = Buffer.alloc(0);
  private rest: Buffer = Buffer.alloc(0);
  private nextLine = 1;
  private breaksInQuotes = 0;

  constructor(
    { delimiter, gap }: Dialect,
    decode: Decode = (bytes, start, end) => bytes.toString('utf8', start, end),
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    this.gap = gap;
    const textOf = (start: number, end: number): string => decode(this.bytes, start, end).trim();
    this.bareTexts = new RecentTexts((start, end) => unwrap(textOf(start, end)));
    this.quotedTexts = new RecentTexts((start, end) => unwrap(textOf(start, end).replaceAll('""', '"')));
  }

  text(column: number): string {
    const start = this.starts[column];
    const end = this.ends[column];
    if (column >= this.width || start === end) return '';
    const texts = start > 0 && this.bytes[start - 1] === QUOTE ? this.quotedTexts : this.bareTexts;
    return texts.of(this.written.view, start, end);
  }

  push(chunk: Buffer, visit: (row: Row) => void): void {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    // A CR at the very end may be half of a CRLF.
    let end = bytes.length - (bytes.at(-1) === CR ? 1 : 0);
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    this.bytes = bytes.subarray(0, end);
    this.rest = bytes.subarray(this.splitLines(visit, false));
    if (this.rest.length > MAX_LINE_BYTES) {
      throw new FileProblem(
        'this line is over 4 MB long, or has a quote that is never closed.',
        this.nextLine,
      );
    }
  }

  finish(visit: (row: Row) => void): void {
    if (this.rest.length === 0) return;
    const ended = this.rest.at(-1) === LF || this.rest.at(-1) === CR;
    this.bytes = ended ? this.rest : Buffer.concat([this.rest, Buffer.of(LF)]);
    if (this.splitLines(visit, !ended) < this.bytes.length) {
      throw new FileProblem(
        'a quote (") opens here and is never closed. Close it or remove it.',
        this.nextLine,
      );
    }
  }

  private splitLines(visit: (row: Row) => void, endsUnfinished: boolean): number {
    const { bytes } = this;
    this.written.view = viewOf(bytes);
    let at = 0;
    while (at < bytes.length) {
      const end = this.splitLine(at);
      if (end === NEEDS_MORE) break;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
      this.line = this.nextLine;
      this.nextLine += 1 + this.breaksInQuotes;
      this.unfinished = endsUnfinished && at === bytes.length;
      visit(this);
    }
    return at;
  }

  /** Returns where the line ends. The bytes end in a line end, so no loop needs a bound of its own. */
  private splitLine(start: number): number {
    const { bytes, delimiter, starts, ends, numbers } = this;
    const isComment = bytes[start] === HASH;
    this.breaksInQuotes = 0;
    for (let at = start, column = 0; ; at++) {
      if (column === MAX_COLUMNS)
        throw new FileProblem(`there are over ${MAX_COLUMNS} columns.`, this.nextLine);
      while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
      const afterQuotes =
        bytes[at] === QUOTE && !(isComment && !this.closesOnLine(at))
          ? this.readQuoted(at, column)
          : NOT_QUOTED;
      if (afterQuotes === NEEDS_MORE) return NEEDS_MORE;
      if (afterQuotes === NOT_QUOTED) {
        starts[column] = at;
        at = this.readNumber(at, column, delimiter !== COMMA);
        if (!this.endsCell(at)) {
          while (bytes[at] === SPACE && !this.endsCell(at)) at++;
          if (!this.endsCell(at)) {
            numbers[column] = NaN;
            do at = this.nextStop(at + 1);
            while (!this.endsCell(at));
          }
        }
        ends[column] = at;
      } else at = afterQuotes;
      column++;
      if (bytes[at] !== delimiter) {
        this.width = column;
        return at;
      }
    }
  }

  /** The first byte that may end a cell, sought four at a time. */
  private nextStop(start: number): number {
    const { view } = this.written;
    const delimiters = Math.imul(this.delimiter, EACH_BYTE);
    let at = start;
    for (const end = this.bytes.length - 4; at <= end; at += 4) {
      const word = view.getInt32(at, true);
      const others = word ^ delimiters;
      // Taking n from a byte borrows, and so sets its top bit, only if the byte was below n.
      const found = (((others - EACH_BYTE) & ~others) | ((word - ABOVE_LINE_ENDS) & ~word)) & TOP_BITS;
      if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
    }
    return at;
  }

  private endsCell(at: number): boolean {
    const byte = this.bytes[at];
    return (
      byte === LF ||
      byte === CR ||
      (byte === this.delimiter && (this.gap < 2 || this.bytes[at + 1] === SPACE))
    );
  }

  private closesOnLine(opening: number): boolean {
    let at = opening + 1;
    while (this.bytes[at] !== QUOTE && this.bytes[at] !== LF && this.bytes[at] !== CR) at++;
    return this.bytes[at] === QUOTE;
  }

  private readQuoted(opening: number, column: number): number {
    const { bytes } = this;
    let closing = opening + 1;
    let breaks = 0;
    for (; closing < bytes.length; closing++) {
      const byte = bytes[closing];
      if (byte === LF || (byte === CR && bytes[closing + 1] !== LF)) breaks++;
      else if (byte === QUOTE && bytes[closing + 1] === QUOTE) closing++;
      else if (byte === QUOTE) break;
    }
    if (closing >= bytes.length) return NEEDS_MORE;
    let end = closing + 1;
    while (bytes[end] === SPACE && !this.endsCell(end)) end++;
    // Text goes on after the quote, so these quotes are part of it.
    if (!this.endsCell(end)) return NOT_QUOTED;
    this.breaksInQuotes += breaks;
    this.starts[column] = opening + 1;
    this.ends[column] = closing;
    if (this.readNumber(opening + 1, column, true) !== closing) this.numbers[column] = NaN;
    return end;
  }

  /** Reads as much of a plain number as there is, and returns where it stopped. */
  private readNumber(start: number, column: number, commaIsMark: boolean): number {
    const { bytes } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let mark = -1;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 9e14) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (mark < 0 && (bytes[at] === POINT || (commaIsMark && bytes[at] === COMMA))) mark = at;
      else break;
    }
    const decimals = mark < 0 ? 0 : at - mark - 1;
    let value = NaN;
    if (tailDigits > 0) value = longDecimal(head, tail, tailDigits, decimals);
    else if (at - first > (mark < 0 ? 0 : 1) && decimals <= 22) value = head / POWERS_OF_TEN[decimals];
    this.numbers[column] = first > start ? -value : value;
    const doubtful = decimals === 3 && mark > first && mark - first <= 3 && bytes[first] !== ZERO;
    if (mark < 0) this.forms[column] = Form.unmarked;
    else if (bytes[mark] === POINT) this.forms[column] = doubtful ? Form.doubtfulPoint : Form.point;
    else this.forms[column] = doubtful ? Form.doubtfulComma : Form.comma;
    return at;
  }
}

/** Takes off what people put round a value to keep a spreadsheet from changing it: ="…", '…' or '…. */
export function unwrap(text: string): string {
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1).trim();
  if (text.startsWith("'")) return text.slice(1, text.endsWith("'") ? -1 : undefined).trim();
  return text;
}
