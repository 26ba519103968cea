/** Stored by position, so entries are only ever added at the end. Only `ok` and `degraded` rows can alarm. */
export const ROW_STATUSES = ['ok', 'degraded', 'outside-range', 'stopped', 'settling', 'no-data'] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

/** Stored by position. `missing` covers bad and stale samples; `changed` is a tag that was constant in training. */
export const TAG_STATUSES = ['ok', 'missing', 'stuck', 'outside-range', 'changed'] as const;
export type TagStatus = (typeof TAG_STATUSES)[number];

const positions = <Name extends string>(names: readonly Name[]): Record<Name, number> =>
  Object.fromEntries(names.map((name, position) => [name, position])) as Record<Name, number>;

export const ROW = positions(ROW_STATUSES);
export const TAG = positions(TAG_STATUSES);

export const canAlarm = (status: number): boolean => status === ROW.ok || status === ROW.degraded;

export const isOut = (tagStatus: number): boolean => tagStatus === TAG.missing || tagStatus === TAG.stuck;

/** One entry a row, or `count` × the model's tags. */
export interface ScoreColumns {
  /** The smoothed statistic; NaN where the row was not scored. */
  readonly score: Float64Array;
  /** The model's limit, or a higher one while tags are out or the context is past its trained range. */
  readonly limit: Float64Array;
  readonly exceeds: Uint8Array;
  /** A position in ROW_STATUSES. */
  readonly status: Uint8Array;
  /** A position in the model's tags, or -1. */
  readonly topTag: Int32Array;
  /** In each tag's own unit. NaN where the row was not scored or the tag is unused. */
  readonly expected: Float64Array;
  /** Positive when the tag reads high. 0 for context tags and tags that are out. */
  readonly contributions: Float64Array;
  /** Positions in TAG_STATUSES. */
  readonly tagStatus: Uint8Array;
}

/** When a drifting tag will reach its engineering limit, counted from the alarm's `lastAlarmAt`. */
export interface TimeToLimit {
  readonly limit: number;
  readonly earliestMs: number;
  readonly latestMs: number;
}

export interface Contribution {
  readonly tag: string;
  readonly direction: 'high' | 'low';
  /** Of the whole alarm, from 0 to 1. */
  readonly share: number;
  /** Mean of actual less expected over the alarm, in the tag's unit. */
  readonly deviation: number;
  /** At the last row in alarm at which the tag was read. */
  readonly actual: number;
  readonly expected: number;
  /** When it first stood outside its healthy band in this alarm. */
  readonly since: number | null;
  readonly timeToLimit: TimeToLimit | null;
}

/** An unbroken run of rows for which the alarm rule holds, cumulative since its start. Safe as JSON. */
export interface Alarm {
  /** The first of the rows that raised the alarm. */
  readonly start: number;
  /** The last row in alarm, or null while the alarm holds. */
  readonly end: number | null;
  readonly lastAlarmAt: number;
  /** Rows in alarm. */
  readonly rows: number;
  readonly peakScore: number;
  readonly limit: number;
  /** The highest level that it reached. */
  readonly level: 'warning' | 'alarm';
  /** `sensor` when the other tags agree with each other once the leading one is left out. */
  readonly looksLike: 'process' | 'sensor';
  /** Largest share first; at most ten. */
  readonly contributions: readonly Contribution[];
  /** Tags that were missing or stuck at the last row in alarm. */
  readonly tagsOut: readonly string[];
}

/** A tag that was not `ok` on some rows of a chunk. */
export interface TagIssue {
  readonly tag: string;
  readonly status: Exclude<TagStatus, 'ok'>;
  readonly rows: number;
  readonly from: number;
  readonly to: number;
  /** It held at the chunk's last row. */
  readonly current: boolean;
}

/** @deprecated Use `Alarm`. */
export type Episode = Alarm;
