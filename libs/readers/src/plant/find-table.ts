import { FileProblem, counted, listed, quoted } from '../problem.ts';
import { checkOptions } from '../options.ts';
import { openStored } from '../source/open-source.ts';
import { cellsOf, type Source } from '../source/row.ts';
import { findFields, headingKey, type Field } from './headings.ts';

const MAX_ROWS = 20_000;
const TITLE_LINES = 30;
/** The usual guess goes by figures, of which a plant sheet may have none. So each is tried. */
const DELIMITERS = [',', ';', '\t', '|'] as const;

export interface SheetLine {
  readonly line: number;
  readonly cells: readonly string[];
  /** By column, the cells that a workbook holds as numbers. */
  readonly numbers: readonly number[];
}

export interface SheetTable {
  readonly source: Source;
  readonly headings: readonly string[];
  readonly columns: ReadonlyMap<Field, number>;
  readonly lines: readonly SheetLine[];
}

/** Finds the first table that has a column of assets. */
export async function findTable(bytes: Buffer): Promise<SheetTable> {
  const starts: string[][] = [];
  let fault: FileProblem | undefined;
  for (const delimiter of DELIMITERS) {
    const content = await openStored(bytes, bytes.length, checkOptions({ delimiter }));
    if ('entries' in content) throw new FileProblem('this is an archive. Give the spreadsheet itself.');
    for (const source of content.sources) {
      try {
        const table = await tableIn(source, starts);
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
  throw (
    fault ??
    new FileProblem(
      `no line has the heading "Asset path" beside others such as "Type" and "Tag". The file starts ${listed(widest.map(quoted), 4)}.`,
    )
  );
}

async function tableIn(source: Source, starts: string[][]): Promise<SheetTable | undefined> {
  const found: { head?: Pick<SheetTable, 'headings' | 'columns'> } = {};
  const lines: SheetLine[] = [];
  let titles = 0;
  const chunks = source.scan((row) => {
    if (titles > TITLE_LINES) return;
    const cells = cellsOf(row);
    if (cells.every((cell) => cell === '')) return;
    if (found.head) {
      if (lines.length === MAX_ROWS)
        throw new FileProblem(`there are over ${counted(MAX_ROWS, 'row')}. Import it a unit at a time.`);
      const numbers = source.type === 'text' ? [] : [...row.numbers.subarray(0, row.width)];
      if (cells.join() !== found.head.headings.join()) lines.push({ line: row.line, cells, numbers });
      return;
    }
    if (titles++ === 0) starts.push(cells);
    const columns = findFields(cells);
    if (!columns.has('asset') || columns.size < 2) return;
    const keys = cells.map(headingKey);
    const twice = [...columns.values()].find((column) => keys.lastIndexOf(keys[column]) !== column);
    if (twice !== undefined)
      throw new FileProblem(`two columns are headed ${quoted(cells[twice])}. Rename one.`, row.line);
    found.head = { headings: cells, columns };
  });
  while (titles <= TITLE_LINES && !(await chunks.next()).done);
  await chunks.return(undefined);
  return found.head && { source, ...found.head, lines };
}
