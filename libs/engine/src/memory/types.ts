import type { Dqi } from '@prodrome/sdk';

// All of these are safe as JSON.

interface PlacedRow {
  /** When it was measured. */
  readonly time: number;
  /** In each tag's own unit, in the order of the map's or the proposal's `tags`. */
  readonly values: readonly number[];
  /** Its place on the two principal axes of the model's memory. */
  readonly point: readonly [number, number];
}

export interface MemoryRow extends PlacedRow {
  /** Its position in the memory. */
  readonly index: number;
  /** The earlier version that was given for comparison does not hold it. */
  readonly learned: boolean;
}

export interface MemoryMap {
  readonly tags: readonly string[];
  /** The whole memory's size; `rows` may be a sample of it. */
  readonly count: number;
  readonly capacity: number | null;
  /** The two principal axes: each one's share of the variance, and its weight on each tag. */
  readonly axes: readonly { readonly share: number; readonly loadings: readonly number[] }[];
  readonly rows: readonly MemoryRow[];
}

export interface ProposedRow extends PlacedRow {
  readonly reason: string;
  readonly dqi: Dqi;
  /** The policy's own figures, by the name to show. */
  readonly measures: Readonly<Record<string, number>>;
  /** The detector's own data on the row. Not for showing, but needed to apply it. */
  readonly extras: readonly number[];
  /** The memory row that goes if this one is accepted. */
  readonly replaces: (PlacedRow & { readonly index: number; readonly reason: string }) | null;
}

/** As much of a proposed row as is needed to apply it. */
export interface AcceptedRow {
  readonly time: number;
  readonly values: readonly number[];
  readonly extras?: readonly number[];
  readonly replaces: { readonly index: number; readonly time: number } | null;
}

/** Shares of the recent running rows, from 0 to 1. Barred and proposed rows are not counted. */
export interface MemoryEffect {
  /** With a memory row near them: in the context tags, or in all tags if there are none. */
  readonly coverage: number;
  readonly overLimit: number;
  readonly inAlarm: number;
  /** Not watched, because they lie outside the trained range. */
  readonly outsideRange: number;
}

export interface MemoryProposal {
  /** `detector` when the detector's own policy chose the rows; `vouched` when they rest on a person's word. */
  readonly policy: 'guarded' | 'detector' | 'vouched';
  readonly tags: readonly string[];
  /** In time order. Empty when there is nothing to learn; `notices` then says why. */
  readonly candidates: readonly ProposedRow[];
  /** `after` is with every candidate accepted. */
  readonly before: MemoryEffect;
  readonly after: MemoryEffect;
  /** Rows that the approved version does not hold, as a share of that version's memory. */
  readonly drift: { readonly before: number; readonly after: number; readonly bound: number };
  readonly notices: readonly string[];
}
