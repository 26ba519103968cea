import { listed, quoted, tidy } from '../problem.ts';
import type { SheetLine, SheetTable } from './find-table.ts';

const LONGEST_CELL = 5_000;

/** Without the apostrophe that an export puts before what a spreadsheet would run. */
export const cellText = ({ cells }: SheetLine, column = -1): string =>
  tidy(cells[column] ?? '', LONGEST_CELL).replace(/^'(?=\s*[=+\-@])/, '');

/** The problem of a line whose cells have slipped, if they have. */
export function overflowOf<Field>(
  { cells }: SheetLine,
  { source, headings, columns }: SheetTable<Field>,
): string[] {
  const width = Math.max(headings.length, ...[...columns.values()].map((column) => column + 1));
  return source.type === 'text' && cells.slice(width).some(Boolean)
    ? [`It has more cells than there are headings. Put text that holds "${source.delimiter}" in quotes.`]
    : [];
}

/** What of the file was guessed at, or not read. */
export function tableNotices<Field>(
  { source, headings, columns }: SheetTable<Field>,
  remarks: readonly SheetLine[],
): string[] {
  const used = new Set(columns.values());
  const unread = headings.filter((heading, column) => heading && !used.has(column)).map(quoted);
  const notices = source.type === 'text' ? [...source.notices] : [];
  if (source.sheets.length > 1) notices.push(`Only the sheet ${quoted(source.sheet ?? '')} was read.`);
  if (unread.length > 0) notices.push(`Columns that were not read: ${listed(unread, 10)}.`);
  if (remarks.length > 0)
    notices.push(
      `Taken for a total or a comment, and not read: line ${listed(remarks.map(({ line }) => String(line)))}.`,
    );
  return notices;
}
