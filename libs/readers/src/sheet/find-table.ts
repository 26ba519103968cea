import { FileProblem, NoTable, counted, listed, quoted } from '../problem.ts';
import { checkOptions } from '../options.ts';
import { openStored } from '../source/open-source.ts';
import { cellsOf, type Source } from '../source/row.ts';

const MAX_ROWS = 20_000;
const TITLE_LINES = 30;
/** The usual guess goes by figures, of which such a sheet may have none. So each is tried. */
const DELIMITERS = [',', ';', '\t', '|'] as const;

export interface SheetLine {
  readonly line: number;
  readonly cells: readonly string[];
  /** By column, the cells that a workbook holds as numbers. */
  readonly numbers: readonly number[];
}

/** What tells the table that is sought from other lines. */
export interface TableForm<Field> {
  /** The column of each field, if the table begins at this line. */
  columnsOf(cells: readonly string[]): Map<Field, number> | undefined;
  /** That line is then its first row. */
  readonly isHeadless?: boolean;
  /** Fields for which the first of two columns with one heading will do. */
  readonly mayRepeat?: readonly Field[];
  /** Says that there is no such line. */
  readonly lack: string;
}

export const headingKey = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export interface SheetTable<Field> {
  readonly source: Source;
  /** The lines above it. */
  readonly titles: readonly SheetLine[];
  readonly headings: readonly string[];
  readonly columns: ReadonlyMap<Field, number>;
  readonly lines: readonly SheetLine[];
}

/** Finds the first table of this form. */
export async function findTable<Field>(bytes: Buffer, form: TableForm<Field>): Promise<SheetTable<Field>> {
  const starts: string[][] = [];
  let fault: FileProblem | undefined;
  for (const delimiter of DELIMITERS) {
    const content = await openStored(bytes, bytes.length, checkOptions({ delimiter }));
    if ('entries' in content) throw new FileProblem('this is an archive. Give the spreadsheet itself.');
    for (const source of content.sources) {
      try {
        const table = await tableIn(source, form, starts);
        if (table) return table;
      } catch (error) {
        // The wrong delimiter makes good quotes look broken.
        if (!(error instanceof FileProblem)) throw error;
        fault ??= error;
      }
    }
    if (content.sources.every(({ type }) => type !== 'text')) break;
  }
  const [widest = []] = starts.sort((a, b) => b.length - a.length);
  throw fault ?? new NoTable(`${form.lack}. The file starts ${listed(widest.map(quoted), 4)}.`);
}

async function tableIn<Field>(
  source: Source,
  form: TableForm<Field>,
  starts: string[][],
): Promise<SheetTable<Field> | undefined> {
  const found: { head?: Pick<SheetTable<Field>, 'headings' | 'columns'> } = {};
  const [titles, lines]: SheetLine[][] = [[], []];
  const chunks = source.scan((row) => {
    if (titles.length > TITLE_LINES) return;
    const cells = cellsOf(row);
    if (cells.every((cell) => cell === '')) return;
    const numbers = source.type === 'text' ? [] : [...row.numbers.subarray(0, row.width)];
    const line = { line: row.line, cells, numbers };
    if (!found.head) {
      if (titles.length === 0) starts.push(cells);
      const columns = form.columnsOf(cells);
      if (!columns) return void titles.push(line);
      found.head = { headings: form.isHeadless ? [] : cells, columns };
      const keys = found.head.headings.map(headingKey);
      const twice = [...columns].find(
        ([field, column]) => !form.mayRepeat?.includes(field) && keys.lastIndexOf(keys[column]) > column,
      )?.[1];
      if (twice !== undefined)
        throw new FileProblem(`two columns are headed ${quoted(cells[twice])}. Rename one.`, row.line);
    }
    if (cells.join() === found.head.headings.join()) return;
    if (lines.length === MAX_ROWS)
      throw new FileProblem(`there are over ${counted(MAX_ROWS, 'row')}. Import it a unit at a time.`);
    lines.push(line);
  });
  while (titles.length <= TITLE_LINES && !(await chunks.next()).done);
  await chunks.return(undefined);
  return found.head && { source, titles, ...found.head, lines };
}
