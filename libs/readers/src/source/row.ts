/** How a plain number is written. A doubtful mark, as in 1.234, may instead be a thousands mark. */
export const Form = { unmarked: 0, point: 1, comma: 2, doubtfulPoint: 3, doubtfulComma: 4 } as const;
export type Form = (typeof Form)[keyof typeof Form];

export const MAX_COLUMNS = 20_000;

/** Where a line's cells stand among a text file's bytes, without their quotes. */
export interface WrittenCells {
  readonly view: DataView;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** One line of cells. A source hands over the same object for every line, so keep nothing of it. */
export interface Row {
  readonly line: number;
  readonly width: number;
  /** The cells that are plain numbers, with any mark taken as the decimal mark; NaN for the others. */
  readonly numbers: Float64Array;
  readonly forms: Uint8Array;
  /** The file ends without finishing this line. */
  readonly unfinished: boolean;
  readonly written?: WrittenCells;
  /** Trimmed, and empty beyond the width. */
  text(column: number): string;
}

export interface Source {
  readonly type: 'text' | 'xlsx' | 'parquet';
  readonly gzip: boolean;
  readonly encoding: string | null;
  readonly delimiter: string | null;
  readonly sheet: string | null;
  readonly sheets: readonly string[];
  readonly notices: ReadonlySet<string>;
  /** Visits every line from the top, pausing after each chunk to give the share done. May be called again. */
  scan(visit: (row: Row) => void): AsyncGenerator<number>;
}

export const cellsOf = (row: Row): string[] =>
  Array.from({ length: row.width }, (_, column) => row.text(column));
