import type { ColumnRole } from '../results.ts';
import type { TimeSource } from './time-columns.ts';

/** A column of readings. */
export interface Channel {
  readonly column: number;
  /** Read when `column` is empty, as where whole numbers and fractions are stored apart. */
  readonly spareColumns: readonly number[];
  readonly qualityColumns: readonly number[];
  /** An index into the layout's time sources. */
  readonly timeSource: number;
  /** The tag's name or, in a long table, what to add to it. */
  readonly name: string;
  readonly unit: string | null;
  readonly description: string | null;
}

/** What stands where in a file. */
export interface Layout {
  readonly headerLine: number | null;
  readonly firstDataLine: number;
  readonly names: readonly string[];
  readonly roles: readonly ColumnRole[];
  readonly timeSources: readonly TimeSource[];
  /** Other columns with the same time, which may show the date order. */
  readonly witnesses: readonly TimeSource[];
  readonly channels: readonly Channel[];
  /** The columns that name each row's tag. A wide table has none. */
  readonly keyColumns: readonly number[];
  readonly unitColumn: number | undefined;
  readonly descriptionColumn: number | undefined;
  /** The zone that the title or the time column's name states. */
  readonly statedZone: string | undefined;
  readonly notices: readonly string[];
}

export type Readings = Pick<
  Layout,
  'channels' | 'keyColumns' | 'unitColumn' | 'descriptionColumn' | 'notices'
>;
