import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type ColumnData,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { FileProblem, listed, quoted } from '../problem.ts';
import { readBytes, readHead, type Stored } from './bytes.ts';
import { MAX_COLUMNS, type Row, type Source } from './row.ts';

/** A row group is stored column by column, so it must be held whole. */
const [MAX_GROUP_CELLS, MAX_GROUP_BYTES] = [60_000_000, 1 << 30];
const CHUNK_CELLS = 50_000;
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };
const PANDAS_INDEX = /^__index_level_\d+__$/;

type Cell = number | string;

async function decoding<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new FileProblem('the Parquet file is damaged, cut short or encrypted. Copy or export it again.');
  }
}

/** Line 1 is the columns' names, and the rows follow. */
export async function openParquet(stored: Stored, size: number): Promise<Source> {
  const file: AsyncBuffer = {
    byteLength: size,
    async slice(start, end = size) {
      const { head } = await readHead(() => readBytes(stored, start, Math.min(end, size) - start), Infinity);
      return new Uint8Array(head).buffer;
    },
  };
  const metadata = await decoding(() => parquetMetadataAsync(file));
  const { children } = await decoding(() => Promise.resolve(parquetSchema(metadata)));
  const flat = children.filter(
    (one) => one.children.length === 0 && one.element.repetition_type !== 'REPEATED',
  );
  const nested = children.filter((one) => !flat.includes(one)).map(({ element }) => quoted(element.name));
  const columns = flat
    .map(({ element }) => element)
    .filter((element) => !PANDAS_INDEX.test(element.name) || isTimestamp(element));
  checkSize(metadata, columns.length);

  // Each pass over the file starts with the first group, which is often the only one.
  let held: { start: number; pages: ColumnData[][] } | undefined;
  const readGroup = async (start: number, end: number): Promise<ColumnData[][]> => {
    if (held?.start === start) return held.pages;
    held = undefined;
    const names = columns.map(({ name }) => name);
    const pages = new Map(names.map((name) => [name, [] as ColumnData[]]));
    await decoding(() =>
      parquetRead({
        file,
        metadata,
        compressors,
        columns: names,
        rowStart: start,
        rowEnd: end,
        onChunk: (page) => pages.get(page.columnName)?.push(page),
      }),
    );
    held = { start, pages: names.map((name) => pages.get(name) ?? []) };
    return held.pages;
  };

  return {
    type: 'parquet',
    gzip: false,
    encoding: null,
    delimiter: null,
    sheet: null,
    sheets: [],
    notices: new Set(nested.length > 0 ? [`Left out, as lists or records: ${listed(nested)}.`] : []),
    async *scan(visit) {
      const row = new ParquetRow(columns.length);
      columns.forEach(({ name }, column) => row.set(column, PANDAS_INDEX.test(name) ? 'Time' : name));
      visit(row);
      const readers = columns.map(cellReader);
      const chunkRows = Math.ceil(CHUNK_CELLS / columns.length);
      let start = 0;
      for (const group of metadata.row_groups) {
        const end = start + Number(group.num_rows);
        const cursors = (await readGroup(start, end)).map((pages) => ({ pages, page: 0 }));
        for (let at = start; at < end; at++) {
          cursors.forEach((cursor, column) => {
            while (at >= cursor.pages[cursor.page]?.rowEnd) cursor.page++;
            const page = cursor.pages.at(cursor.page);
            const value: unknown = page?.columnData[at - page.rowStart];
            row.set(column, value === null || value === undefined ? '' : readers[column](value));
          });
          row.line = at + 2;
          visit(row);
          if ((at + 1) % chunkRows === 0) yield Math.min(1, at / Number(metadata.num_rows));
        }
        start = end;
      }
      yield 1;
    },
  };
}

function checkSize({ row_groups }: FileMetaData, width: number): void {
  if (width > MAX_COLUMNS) throw new FileProblem(`there are over ${MAX_COLUMNS} columns.`);
  if (width === 0) throw new FileProblem('every column holds lists or records. Export it as a flat table.');
  if (
    row_groups.some(
      (group) => Number(group.num_rows) * width > MAX_GROUP_CELLS || group.total_byte_size > MAX_GROUP_BYTES,
    )
  )
    throw new FileProblem(
      'a row group holds over 60 million cells or 1 GB. Write the file with smaller row groups.',
    );
}

const isTimestamp = ({ type, converted_type = 'UTF8', logical_type }: SchemaElement): boolean =>
  type === 'INT96' || converted_type.startsWith('TIMESTAMP') || logical_type?.type === 'TIMESTAMP';

/** Times become ISO text, with a Z only where the file says that they are UTC and not a wall clock's. */
function cellReader(element: SchemaElement): (value: unknown) => Cell {
  const { type, converted_type: converted, logical_type: logical } = element;
  const iso = (time: Date): string => (Number.isNaN(time.getTime()) ? 'Not a time' : time.toISOString());
  if (isTimestamp(element)) {
    const isWallTime = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC;
    return (value) => (isWallTime ? iso(value as Date).slice(0, -1) : iso(value as Date));
  }
  if (converted === 'DATE' || logical?.type === 'DATE')
    return (value) =>
      iso(typeof value === 'number' ? new Date(value * 86_400_000) : (value as Date)).slice(0, 10);
  if (logical?.type === 'TIME' || converted === 'TIME_MILLIS' || converted === 'TIME_MICROS') {
    const unit = logical?.type === 'TIME' ? logical.unit : converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
    return (value) => iso(new Date(Number(value) / PER_MILLISECOND[unit])).slice(11, -1);
  }
  return (value) => {
    if (typeof value === 'number') return type === 'FLOAT' ? asWritten(value) : value;
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    return typeof value === 'string' ? value.trim() : '';
  };
}

/** The short decimal that a single-precision number stands for: 61.3, not 61.29999923706055. */
function asWritten(value: number): number {
  for (const digits of [6, 7, 8]) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return Number(value.toPrecision(9));
}

class ParquetRow implements Row {
  line = 1;
  readonly width: number;
  readonly unfinished = false;
  readonly numbers: Float64Array;
  readonly forms: Uint8Array;
  private readonly cells: Cell[] = [];

  constructor(width: number) {
    this.width = width;
    this.numbers = new Float64Array(width);
    this.forms = new Uint8Array(width);
  }

  set(column: number, cell: Cell): void {
    this.cells[column] = cell;
    this.numbers[column] = typeof cell === 'number' && Number.isFinite(cell) ? cell : NaN;
  }

  text(column: number): string {
    return String(this.cells[column] ?? '');
  }
}
