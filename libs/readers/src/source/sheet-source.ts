import { DAY_MS } from '@prodrome/sdk';
import { serialToMs } from '../cells/numeric-times.ts';
import { FileProblem, listed, quoted } from '../problem.ts';
import { unwrap } from './line-splitter.ts';
import { MAX_COLUMNS, type Row, type Source } from './row.ts';
import type { Workbook } from './workbook.ts';
import { scanXml, unescapeText, type Attributes, type XmlVisitor } from './xml.ts';

const DAYS_1900_TO_1904 = 1462;

/** The sheet that is wanted, by name or number, or else all that are visible. */
export function openSheets(workbook: Workbook, wanted: string | undefined): Source[] {
  const sheets = workbook.sheets.map(({ name }) => name);
  const named =
    workbook.sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase()) ??
    workbook.sheets[Number(wanted) - 1];
  if (wanted !== undefined && !named)
    throw new FileProblem(
      `there is no sheet ${quoted(wanted)}. The sheets are ${listed(sheets.map(quoted), 20)}.`,
    );
  return (named ? [named] : workbook.sheets.filter(({ hidden }) => !hidden)).map(({ name, cells }) => ({
    type: 'xlsx',
    gzip: false,
    encoding: null,
    delimiter: null,
    sheet: name,
    sheets,
    notices: new Set(),
    scan: (visit) => scanXml(cells.open, new SheetRow(workbook, visit)),
  }));
}

/** Gathers a row from its tags. Dates become ISO text; numbers are never in doubt, so their form is unmarked. */
class SheetRow implements Row, XmlVisitor {
  line = 0;
  width = 0;
  readonly unfinished = false;
  readonly numbers = new Float64Array(MAX_COLUMNS);
  readonly forms = new Uint8Array(MAX_COLUMNS);
  private readonly texts: string[] = [];
  private readonly workbook: Workbook;
  private readonly visit: (row: Row) => void;
  private column = -1;
  private cellAttributes: Attributes = {};
  private content = '';
  private hasFormula = false;
  private isPhonetic = false;

  constructor(workbook: Workbook, visit: (row: Row) => void) {
    this.visit = visit;
    this.workbook = workbook;
  }

  text(column: number): string {
    if (column >= this.width) return '';
    return Number.isNaN(this.numbers[column]) ? this.texts[column] : String(this.numbers[column]);
  }

  open(tag: string, attributes: Attributes): void {
    if (tag === 'c') {
      this.column = columnIndex(attributes.r ?? '') ?? this.column + 1;
      this.cellAttributes = attributes;
      this.content = '';
      this.hasFormula = false;
    } else if (tag === 'f') this.hasFormula = true;
    else if (tag === 'rPh') this.isPhonetic = true;
    else if (tag === 'row') {
      this.line = Number(attributes.r) || this.line + 1;
      this.width = 0;
      this.column = -1;
    }
  }

  close(tag: string, text: string): void {
    if (tag === 'v' || (tag === 't' && !this.isPhonetic)) this.content += text;
    else if (tag === 'c') this.endCell();
    else if (tag === 'rPh') this.isPhonetic = false;
    else if (tag === 'row') this.visit(this);
  }

  private endCell(): void {
    const { column, content } = this;
    const type = this.cellAttributes.t ?? '';
    const isUncalculated = content === '' && this.hasFormula && type !== 'str';
    if (content === '' && !isUncalculated) return;
    if (column >= MAX_COLUMNS) throw new FileProblem(`there are over ${MAX_COLUMNS} columns.`, this.line);
    for (; this.width <= column; this.width++) {
      this.numbers[this.width] = NaN;
      this.texts[this.width] = '';
    }
    const value = isUncalculated ? 'Formula not calculated' : this.valueOf(type, content);
    if (typeof value === 'number') this.numbers[column] = value;
    else this.texts[column] = unwrap(value.trim());
  }

  private valueOf(type: string, content: string): number | string {
    const { strings, dateStyles, countsFrom1904 } = this.workbook;
    if (type === 's') return strings[Number(content)] ?? '#REF!';
    if (type === 'b') return content === '0' || content === 'false' ? 'FALSE' : 'TRUE';
    const value = Number(content);
    if ((type !== '' && type !== 'n') || !Number.isFinite(value)) return unescapeText(content);
    if (!dateStyles[Number(this.cellAttributes.s ?? 0)] || value < 0 || value > 2e6) return value;
    const time = new Date(serialToMs(value + (countsFrom1904 ? DAYS_1900_TO_1904 : 0), 11));
    const iso = time.toISOString().slice(0, -1).replace('.000', '');
    if (value < 1) return iso.slice(11);
    return time.getTime() % DAY_MS === 0 ? iso.slice(0, 10) : iso;
  }
}

function columnIndex(reference: string): number | undefined {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index > 0 ? index - 1 : undefined;
}
