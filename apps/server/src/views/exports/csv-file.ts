import { StreamableFile } from '@nestjs/common';
import { textCell } from '@prodrome/readers';
import { Readable } from 'node:stream';
import type { Page } from '../../platform/database/paging.ts';

export type Cell = string | number | boolean | Date | null | undefined;

function write(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (cell instanceof Date) return cell.toISOString();
  return typeof cell === 'string' ? textCell(cell) : String(Number(cell));
}

const line = (cells: readonly Cell[]): string => `${cells.map(write).join(',')}\r\n`;

/** The lines of a whole list, a page at a time. No connection is held between pages, however slow the reader. */
export async function* linesOf<Item>(
  pageAt: (cursor: string | undefined) => Promise<Page<Item>>,
  cellsOf: (item: Item) => Cell[],
): AsyncGenerator<string> {
  let cursor: string | undefined;
  do {
    const { items, nextCursor } = await pageAt(cursor);
    yield items.map((item) => line(cellsOf(item))).join('');
    cursor = nextCursor ?? undefined;
  } while (cursor);
}

/** Check permissions first: once this has begun, a refusal can no longer be sent. */
export function csvFile(
  name: string,
  headings: readonly string[],
  ...parts: AsyncIterable<string>[]
): StreamableFile {
  async function* text(): AsyncGenerator<string> {
    // The mark tells Excel that this is UTF-8.
    yield `\uFEFF${line(headings)}`;
    for (const part of parts) yield* part;
  }
  return new StreamableFile(Readable.from(text(), { objectMode: false }), {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="prodrome-${name}.csv"`,
  });
}
