/** Stored by position, so entries are only ever added at the end. */
export const ROW_STATUSES = ['ok', 'degraded', 'outside-range', 'stopped', 'settling', 'no-data'] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

/** Stored by position. `missing` covers bad and stale samples; `changed` is a tag that was constant in training. */
export const TAG_STATUSES = ['ok', 'missing', 'stuck', 'outside-range', 'changed'] as const;
export type TagStatus = (typeof TAG_STATUSES)[number];

const positions = <Name extends string>(names: readonly Name[]): Record<Name, number> =>
  Object.fromEntries(names.map((name, position) => [name, position])) as Record<Name, number>;

export const ROW = positions(ROW_STATUSES);
export const TAG = positions(TAG_STATUSES);

/** Only a detector that judges tags can alarm outside the trained range. */
export const canAlarm = (status: number, judgesTags = false): boolean =>
  status === ROW.ok || status === ROW.degraded || (judgesTags && status === ROW['outside-range']);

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
  /** It swings to both sides of its expected value, so its direction says little. */
  readonly isRestless?: boolean;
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

/**
 * `deviation` is the detector's finding, and `change` one in a harmless direction. `limit` is a value past its
 * engineering limit, and `outside-range` a context tag that has long been outside its trained range.
 */
export type TagAlarmKind = 'deviation' | 'change' | 'limit' | 'outside-range';

/** Why a tag in alarm cannot be judged. */
export type Interruption = 'stopped' | 'sensor-lost' | 'no-data' | 'outside-range';

/**
 * One tag's own alarm, in one direction, cumulative since its start. Only seeing the tag healthy on a running
 * machine ends it: a stop, a gap or a dead sensor interrupts it. Its kind, tag, direction and start identify it.
 * Safe as JSON.
 */
export interface TagAlarm
  extends
    Omit<Alarm, 'contributions'>,
    Pick<Contribution, 'tag' | 'direction' | 'deviation' | 'actual' | 'expected' | 'timeToLimit'> {
  readonly kind: TagAlarmKind;
  /** When the tag began to move, which for a slow fault is well before `start`. */
  readonly since: number;
  /** When it first was the model's worst tag, if ever. */
  readonly ledAt: number | null;
  /** Its rows' scores in multiples of the limit, summed. It ranks an incident's tags. */
  readonly weight: number;
  /** The mean size of actual less expected. Far above the mean's own size, the tag is restless, not high or low. */
  readonly swing?: number;
  /** Actual less expected, averaged over the last few rows, and the largest that this has been. */
  readonly lateDeviation: number;
  readonly peakDeviation: number;
  /** Set while the tag cannot be judged, with the time of the first such row. */
  readonly interruption: { readonly cause: Interruption; readonly since: number } | null;
  /** When the machine last stopped during this alarm. It stays after the restart. */
  readonly stoppedAt: number | null;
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
