import { posix } from 'node:path';
import { FileProblem, tidy } from '../problem.ts';
import { prefixed, scanXml, unescapeText, type XmlVisitor } from './xml.ts';
import type { ZipEntry } from './zip.ts';

/** What must be at hand to read the sheets' cells (ECMA-376, part 1, section 18). */
export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean; readonly cells: ZipEntry }[];
  readonly strings: readonly string[];
  /** By style index: whether it shows a number as a date or a time. */
  readonly dateStyles: readonly boolean[];
  readonly countsFrom1904: boolean;
}

/** Cells refer to a workbook's text in any order, so it cannot be streamed. */
const MAX_PART_BYTES = 100 << 20;

export async function openWorkbook(entries: ReadonlyMap<string, ZipEntry>): Promise<Workbook> {
  const links: { id: string; type: string; entry: ZipEntry | undefined }[] = [];
  await readPart(entries.get('xl/_rels/workbook.xml.rels'), {
    open(tag, { Id = '', Type = '', Target = '' }) {
      if (tag !== 'Relationship') return;
      const entry = entries.get(posix.resolve('/xl', Target).slice(1).toLowerCase());
      links.push({ id: Id, type: posix.basename(Type), entry });
    },
  });
  const sheets: { name: string; hidden: boolean; cells: ZipEntry }[] = [];
  let countsFrom1904 = false;
  await readPart(entries.get('xl/workbook.xml'), {
    open(tag, attributes) {
      const { name = '', state = '', date1904 = '' } = attributes;
      if (tag === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(date1904);
      if (tag !== 'sheet') return;
      const cells = links.find(
        ({ id, type }) => type === 'worksheet' && id === prefixed(attributes, 'id'),
      )?.entry;
      if (cells) sheets.push({ name: tidy(unescapeText(name)), hidden: /hidden/i.test(state), cells });
    },
  });
  const part = (kind: string): ZipEntry | undefined =>
    links.find(({ type }) => type === kind)?.entry ?? entries.get(`xl/${kind.toLowerCase()}.xml`);
  const strings = await readStrings(part('sharedStrings'));
  const dateStyles = await readDateStyles(part('styles'));
  return { sheets, strings, dateStyles, countsFrom1904 };
}

async function readPart(entry: ZipEntry | undefined, visitor: XmlVisitor): Promise<void> {
  if (!entry) return;
  if (entry.size > MAX_PART_BYTES)
    throw new FileProblem('the workbook holds over 100 MB of text or styles. Save the sheet as CSV.');
  const chunks = scanXml(entry.open, visitor);
  while (!(await chunks.next()).done);
}

async function readStrings(entry: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  let current = '';
  let isPhonetic = false;
  await readPart(entry, {
    open(tag) {
      if (tag === 'si') current = '';
      else if (tag === 'rPh') isPhonetic = true;
    },
    close(tag, text) {
      if (tag === 'rPh') isPhonetic = false;
      else if (tag === 't' && !isPhonetic) current += unescapeText(text);
      else if (tag === 'si') strings.push(current);
    },
  });
  return strings;
}

const BUILT_IN_DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

function showsDate(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN_DATE_FORMATS.some(([low, high]) => id >= low && id <= high);
  return /[ymdhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, ''));
}

async function readDateStyles(entry: ZipEntry | undefined): Promise<boolean[]> {
  const codes = new Map<number, string>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  await readPart(entry, {
    open(tag, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId ?? 0);
      if (tag === 'numFmt') codes.set(id, formatCode);
      else if (tag === 'cellXfs') inCellStyles = true;
      else if (tag === 'xf' && inCellStyles) styles.push(showsDate(id, codes.get(id)));
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}
