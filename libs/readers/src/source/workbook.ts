import { posix } from 'node:path';
import { FileProblem, listed, quoted, tidy } from '../problem.ts';
import { attribute, scanXml, unescapeXml, type VisitTag } from './xml.ts';
import type { ZipEntry } from './zip.ts';

/** What must be at hand to read one sheet's cells (ECMA-376, part 1, section 18). */
export interface Workbook {
  readonly sheets: readonly string[];
  readonly sheet: string;
  readonly cells: ZipEntry;
  readonly strings: readonly string[];
  /** By style index: whether it shows a number as a date or a time. */
  readonly dateStyles: readonly boolean[];
  readonly countsFrom1904: boolean;
}

/** Cells refer to a workbook's text in any order, so it cannot be streamed. */
const MAX_PART_BYTES = 100 << 20;

const [nameOf, idOf, stateOf, date1904Of] = ['name', 'id', 'state', 'date1904'].map(attribute);
const [linkIdOf, targetOf, typeOf, formatIdOf, formatCodeOf] = [
  'Id',
  'Target',
  'Type',
  'numFmtId',
  'formatCode',
].map(attribute);

export async function openWorkbook(
  entries: ReadonlyMap<string, ZipEntry>,
  wanted?: string,
): Promise<Workbook> {
  const links: { id: string; type: string; entry: ZipEntry | undefined }[] = [];
  await readPart(entries.get('xl/_rels/workbook.xml.rels'), (tag, attributes) => {
    if (tag !== 'Relationship') return;
    const entry = entries.get(posix.resolve('/xl', targetOf(attributes)).slice(1).toLowerCase());
    links.push({ id: linkIdOf(attributes), type: posix.basename(typeOf(attributes)), entry });
  });
  const sheets: { name: string; hidden: boolean; cells: ZipEntry }[] = [];
  let countsFrom1904 = false;
  await readPart(entries.get('xl/workbook.xml'), (tag, attributes) => {
    if (tag === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(date1904Of(attributes));
    if (tag !== 'sheet') return;
    const cells = links.find(({ id, type }) => type === 'worksheet' && id === idOf(attributes))?.entry;
    if (cells)
      sheets.push({ name: tidy(nameOf(attributes)), hidden: /hidden/i.test(stateOf(attributes)), cells });
  });
  const names = sheets.map(({ name }) => name);
  const chosen =
    wanted === undefined
      ? sheets.find(({ hidden }) => !hidden)
      : (sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
        sheets[Number(wanted) - 1]);
  if (!chosen) {
    throw new FileProblem(
      wanted === undefined
        ? 'the workbook has no sheet of cells.'
        : `there is no sheet ${quoted(wanted)}. The sheets are ${listed(names.map(quoted), 20)}.`,
    );
  }
  const part = (kind: string): ZipEntry | undefined =>
    links.find(({ type }) => type === kind)?.entry ?? entries.get(`xl/${kind.toLowerCase()}.xml`);
  const strings = await readStrings(part('sharedStrings'));
  const dateStyles = await readDateStyles(part('styles'));
  return { sheets: names, sheet: chosen.name, cells: chosen.cells, strings, dateStyles, countsFrom1904 };
}

async function readPart(entry: ZipEntry | undefined, visit: VisitTag): Promise<void> {
  if (!entry) return;
  if (entry.size > MAX_PART_BYTES)
    throw new FileProblem('the workbook holds over 100 MB of text or styles. Save the sheet as CSV.');
  const chunks = scanXml(entry.open, visit);
  while (!(await chunks.next()).done);
}

async function readStrings(entry: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  let current = '';
  let isPhonetic = false;
  await readPart(entry, (tag, _attributes, text) => {
    if (tag === 'si') current = '';
    else if (tag === 'rPh' || tag === '/rPh') isPhonetic = tag === 'rPh';
    else if (tag === 't' && !isPhonetic) current += unescapeXml(text);
    else if (tag === '/si') strings.push(current);
  });
  return strings;
}

const BUILT_IN_DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

async function readDateStyles(entry: ZipEntry | undefined): Promise<boolean[]> {
  const codes = new Map<number, string>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  await readPart(entry, (tag, attributes) => {
    const id = Number(formatIdOf(attributes));
    if (tag === 'numFmt') codes.set(id, formatCodeOf(attributes));
    else if (tag === 'cellXfs' || tag === '/cellXfs') inCellStyles = tag === 'cellXfs';
    else if (tag === 'xf' && inCellStyles) {
      const code = codes
        .get(id)
        ?.slice(0, 255)
        .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, '');
      styles.push(
        code === undefined
          ? BUILT_IN_DATE_FORMATS.some(([low, high]) => id >= low && id <= high)
          : /[ymdhs]/i.test(code),
      );
    }
  });
  return styles;
}
