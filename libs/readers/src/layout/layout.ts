import type { StatedZone } from '../cells/zones.ts';
import type { ColumnRole } from '../results.ts';
import type { TimeSource } from './time-source.ts';

/** A column of readings. */
export interface Channel {
  readonly column: number;
  /** Read when `column` is empty, as where whole numbers and fractions are stored apart. */
  readonly spareColumns: readonly number[];
  readonly qualityColumns: readonly number[];
  readonly unitColumn: number | undefined;
  /** An index into the layout's time sources. */
  readonly timeSource: number;
  /** The tag's name or, in a long table, what to add to it. */
  readonly name: string;
  readonly unit: string | null;
  readonly description: string | null;
}

/** A column that more of the file may show to name machines. */
export interface MachineCandidate {
  readonly column: number;
  readonly isNumeric: boolean;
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
  /** The columns that name each row's machine, and the one that names its tag. A wide table has neither. */
  readonly machineColumns: readonly number[];
  readonly tagColumn: number | undefined;
  /** Columns of machines in which an empty cell means the one above. */
  readonly mergedColumns: readonly number[];
  readonly machineCandidates: readonly MachineCandidate[];
  /** The file holds one tag, and gives it no name. */
  readonly isNamedAfterFile?: boolean;
  readonly descriptionColumn: number | undefined;
  /** The zone that the title or the time column's name states. */
  readonly statedZone: StatedZone | undefined;
  readonly notices: readonly string[];
}

export type Readings = Pick<
  Layout,
  'channels' | 'tagColumn' | 'isNamedAfterFile' | 'descriptionColumn' | 'notices'
>;

export const keyColumnsOf = ({ machineColumns, tagColumn }: Layout): number[] =>
  tagColumn === undefined ? [...machineColumns] : [...machineColumns, tagColumn];
