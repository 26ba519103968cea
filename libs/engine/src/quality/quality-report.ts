import type { TimeRange } from '@prodrome/sdk';

/** From one grid time to another, both included. */
export interface CountedRange extends TimeRange {
  readonly rows: number;
}

export interface CountedRanges {
  readonly count: number;
  readonly rows: number;
  /** The longest few, in time order. */
  readonly longest: readonly CountedRange[];
}

export interface TagQuality {
  readonly tag: string;
  /** The share of the expected rows in which it has a good value. */
  readonly coverage: number;
  readonly min: number | null;
  readonly max: number | null;
  readonly gaps: CountedRanges;
  readonly stuck: CountedRanges;
  readonly spikes: CountedRanges;
  readonly isConstant: boolean;
  readonly isCounter: boolean;
  readonly duplicates: readonly { readonly tag: string; readonly correlation: number }[];
}

export const DROP_RULES = [
  'no-samples',
  'stopped',
  'settling',
  'running-unknown',
  'missing',
  'wild',
  'stuck',
] as const;
export type DropRule = (typeof DROP_RULES)[number];

export interface DroppedRows extends CountedRanges {
  readonly rule: DropRule;
  /** The tags that cause it, worst first. */
  readonly tags: readonly string[];
}

/** Safe to write as JSON. */
export interface QualityReport {
  /** Grid times in the ranges. They equal `usableRows` plus the rows of all rules. */
  readonly expectedRows: number;
  /** What training would learn from. */
  readonly usableRows: number;
  /** Each row is counted under the first rule that drops it. */
  readonly dropped: readonly DroppedRows[];
  readonly tags: readonly TagQuality[];
  /** What training would say, or why it would refuse. */
  readonly notices: readonly string[];
}
