import type { Rows } from '@prodrome/sdk';

export interface Tally {
  readonly reason: string;
  readonly count: number;
}

export interface TagSummary {
  /** The column's header as it stands, or the name in a long table's tag column. */
  readonly name: string;
  readonly unit: string | null;
  readonly description: string | null;
  readonly good: number;
  readonly bad: number;
  readonly badReasons: readonly Tally[];
  readonly min: number | null;
  readonly max: number | null;
  /** For a state tag, each state's name and the number stored for it. */
  readonly states: readonly { readonly name: string; readonly value: number }[];
  /** Values such as -9999, which were kept but look like a dead sensor's. */
  readonly suspectValues: readonly { readonly value: number; readonly count: number }[];
}

/** How the file was read. */
export interface FileFormat {
  readonly type: 'text' | 'xlsx' | 'parquet';
  /** The files read from an archive of several. The rest of the format is that of the first. */
  readonly members: readonly string[];
  readonly gzip: boolean;
  readonly encoding: string | null;
  readonly delimiter: string | null;
  readonly decimal: '.' | ',';
  readonly sheet: string | null;
  readonly sheets: readonly string[];
  readonly layout: 'wide' | 'long';
  readonly headerLine: number | null;
  readonly columns: readonly { readonly name: string; readonly role: ColumnRole }[];
  readonly dateOrder: 'dmy' | 'mdy' | 'ymd' | null;
  /** The zone given to times that state none. */
  readonly timezone: string;
}

export type ColumnRole = 'time' | 'tag' | 'value' | 'quality' | 'unit' | 'description' | 'ignored';

/** Safe to write as JSON. */
export interface FileSummary {
  readonly file: string;
  readonly format: FileFormat;
  readonly hasTime: boolean;
  /** Distinct times. */
  readonly rows: number;
  /** Good and bad, with each repeat counted. */
  readonly samples: number;
  /** The earliest and latest time, ISO 8601 in UTC. */
  readonly first: string | null;
  readonly last: string | null;
  readonly tags: readonly TagSummary[];
  /** Those that a column, or an archive's folders or files, name. */
  readonly machines: readonly string[];
  /** The file holds one tag and gives it no name, so that it is named after the file. */
  readonly isNamedAfterFile: boolean;
  /** Lines below the header that gave no sample. */
  readonly skipped: readonly (Tally & { readonly firstLine: number; readonly example: string })[];
  /** Sentences for the user on whatever was assumed, left out or looks wrong. They do not name the file. */
  readonly notices: readonly string[];
  /** The file's first samples in each of its first tags, as they were understood. */
  readonly preview: readonly PreviewSample[];
}

export interface PreviewSample {
  readonly tag: string;
  readonly time: string;
  readonly value: number | null;
  readonly reason: string | null;
}

/** Samples in file order. Where a tag has a time twice, the later sample is the one to keep. */
export interface SampleBatch {
  readonly type: 'samples';
  readonly count: number;
  /** Every tag met so far. A tag keeps its index from batch to batch, and in the summary. */
  readonly tags: readonly string[];
  readonly tagIndexes: Uint32Array;
  readonly times: Float64Array;
  /** NaN for a bad sample. */
  readonly values: Float64Array;
  /** Why samples are bad. Entry 0 is empty and stands for good. */
  readonly reasons: readonly string[];
  readonly reasonIndexes: Uint16Array;
}

export type ReadEvent = SampleBatch | { readonly type: 'summary'; readonly summary: FileSummary };

export interface Table {
  /** One segment, in time order. Without a time column, row n is at n seconds. */
  readonly rows: Rows;
  /** In the order of `rows.tags`. */
  readonly units: readonly (string | null)[];
  readonly hasTime: boolean;
  readonly notices: readonly string[];
  readonly summary: FileSummary;
}

export interface SeriesSet {
  /** Each in time order without repeats; NaN is a bad sample. */
  readonly series: readonly {
    readonly tag: string;
    readonly times: Float64Array;
    readonly values: Float64Array;
  }[];
  readonly summary: FileSummary;
}
