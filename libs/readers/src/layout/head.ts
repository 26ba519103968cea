import { parseNumber } from '../cells/numbers.ts';
import { scaleOf, type NumericScale } from '../cells/numeric-times.ts';
import { parseClock, parseStamp } from '../cells/stamps.ts';
import { cellsOf, type Source } from '../source/row.ts';

export type CellKind = 'blank' | 'number' | 'stamp' | 'date' | 'clock' | 'text';

/** One of the first lines of a file, kept to work out its layout. */
export interface HeadRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
  readonly filled: number;
}

const MAX_ROWS = 2000;
const MAX_CELLS = 10_000;
const MIN_ROWS = 120;

export async function readHeadRows(source: Source): Promise<HeadRow[]> {
  const rows: HeadRow[] = [];
  let cellCount = 0;
  const isFull = (): boolean =>
    rows.length >= MAX_ROWS || (cellCount >= MAX_CELLS && rows.length >= MIN_ROWS);
  const chunks = source.scan((row) => {
    if (isFull()) return;
    const cells = cellsOf(row);
    const kinds = cells.map((cell, column) => (Number.isNaN(row.numbers[column]) ? kindOf(cell) : 'number'));
    const filled = kinds.filter((kind) => kind !== 'blank').length;
    if (filled === 0 || /^sep=.?$/i.test(cells[0])) return;
    rows.push({ line: row.line, cells, kinds, filled });
    cellCount += filled;
  });
  while (!isFull() && !(await chunks.next()).done);
  await chunks.return(undefined);
  return rows;
}

function kindOf(cell: string): CellKind {
  if (cell === '') return 'blank';
  if (!/[\d０-９]/.test(cell)) return 'text';
  const stamp = /^\d+$/.test(cell) ? undefined : parseStamp(cell);
  if (stamp) return stamp.hasClock ? 'stamp' : 'date';
  if (parseClock(cell)) return 'clock';
  return parseNumber(cell) ? 'number' : 'text';
}

export const isTimeKind = (kind: CellKind | undefined): boolean =>
  kind === 'stamp' || kind === 'date' || kind === 'clock';

/** One column of the first data rows. */
export interface HeadColumn {
  readonly index: number;
  readonly name: string;
  readonly cells: readonly string[];
  /** Of most of its filled cells. */
  readonly kind: CellKind;
  readonly numbers: readonly number[];
  /** How its numbers would be times, if nearly all of them could be. */
  readonly scale: NumericScale | undefined;
  readonly isScaleStated?: boolean;
}

/** Whether nearly all of a column's filled cells pass. */
export function most({ cells }: HeadColumn, test: (cell: string) => unknown): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return filled.length > 0 && filled.filter((cell) => test(cell)).length >= 0.8 * filled.length;
}

export function columnsOf(body: readonly HeadRow[], names: readonly string[]): HeadColumn[] {
  return names.map((name, index) => {
    const kinds = body.map((row) => row.kinds[index] ?? 'blank').filter((kind) => kind !== 'blank');
    const cells = body.map((row) => row.cells[index] ?? '');
    const numbers = cells
      .filter((_, row) => body[row].kinds[index] === 'number')
      .map((cell) => Number(cell) || (parseNumber(cell)?.value ?? NaN));
    const scale = scaleOf(numbers[numbers.length >> 1]);
    const fitsScale =
      scale && numbers.filter((value) => scaleOf(value) === scale).length >= 0.8 * numbers.length;
    // Midnight is often written as a bare date.
    const hasStamps = kinds.includes('stamp');
    const kind = commonest(kinds.map((one) => (one === 'date' && hasStamps ? 'stamp' : one))) ?? 'blank';
    return { index, name, cells, kind, numbers, scale: fitsScale ? scale : undefined };
  });
}

export function commonest<T>(items: readonly T[]): T | undefined {
  let best: readonly T[] = [];
  for (const group of Map.groupBy(items, (item) => item).values())
    if (group.length > best.length) best = group;
  return best[0];
}
