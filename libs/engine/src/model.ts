import type { Curve, HarmfulDirection, TimeRange } from '@prodrome/sdk';
import type { ModelSettings } from './settings.ts';

/** `constant` tags are only watched for a change. `unused` ones had too little data, or serve the running condition. */
export type TagRole = 'watched' | 'context' | 'constant' | 'unused';

/** An angle in degrees is read on the turn nearest to `centre`, or to the tag that it follows plus `offset`. */
export interface Angle {
  readonly centre: number;
  /** A position in the model's tags. */
  readonly follows?: number;
  readonly offset?: number;
}

/** What the engine learned about one tag, in the tag's own unit. */
export interface TagProfile {
  readonly role: TagRole;
  readonly mean: number;
  readonly deviation: number;
  readonly min: number;
  readonly max: number;
  /** Equal values in a row at which the tag counts as stuck. 0 means never. */
  readonly stuckRows: number;
  /** Values at which the tag rests when healthy, such as a valve's end stop. */
  readonly restValues: readonly number[];
  /** Absent means both ways. */
  readonly harmful?: HarmfulDirection;
  /** The smallest step that it shows. Release 0.1.0 did not measure it, and its models know no end stops. */
  readonly resolution?: number;
  /** A context tag that nobody named. */
  readonly isFound?: boolean;
  readonly angle?: Angle;
}

/** The columns that the detector sees, and how they are z-scored. */
export interface Scaling {
  readonly tags: readonly string[];
  /** Positions in the model's tags. */
  readonly columns: readonly number[];
  readonly means: Float64Array;
  readonly deviations: Float64Array;
}

/** Enough of the z-scored training rows to estimate a tag from the others. */
export interface Peers {
  readonly precision: Float64Array;
  readonly anchors: Float64Array;
}

/** Healthy residuals (actual less expected), z-scored, for each of the detector's columns. */
export interface Residuals {
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  /** Rows that together tell as much as one independent row. */
  readonly correlationRows: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

export interface TagReport {
  readonly tag: string;
  readonly role: TagRole;
  /** The trained range. Null for an unused tag. */
  readonly min: number | null;
  readonly max: number | null;
  /** Which way a move calls a person. Absent means both. */
  readonly harmful?: HarmfulDirection;
  /** It was taken as a context tag, though nobody named it. */
  readonly isFound?: boolean;
  /** Where actual less expected lies when healthy, in the tag's unit. Null unless the tag is watched. */
  readonly band: { readonly low: number; readonly high: number } | null;
}

/** From the time of its first row to that of its last. */
export interface SuspectRange extends TimeRange {
  readonly rows: number;
  /** `unusual` scored far above the rest; `wild` holds impossible values; `frozen` holds a stuck tag. */
  readonly kind: 'unusual' | 'wild' | 'frozen';
  /** The tags that stand out, most first. */
  readonly tags: readonly string[];
}

export interface CaughtChange {
  /** In the tag's unit; negative for a fall. For a drift, how far it had gone when it was caught. */
  readonly change: number;
  readonly delayRows: number;
  readonly delayMs: number;
}

/** The smallest changes in one tag that raise an alarm. Null where none that was tried did. */
export interface TagSensitivity {
  readonly tag: string;
  readonly stepUp: CaughtChange | null;
  readonly stepDown: CaughtChange | null;
  /** The first of `drifts`. */
  readonly drift: CaughtChange | null;
  /** Over an hour, a day and two weeks, where the history is long enough to tell. Absent from release 0.1.0. */
  readonly drifts?: readonly CaughtDrift[];
}

/** The smallest steady drift that has raised an alarm by its end. */
export interface CaughtDrift {
  readonly overMs: number;
  /** In the tag's unit; negative for a fall. */
  readonly change: number;
}

/** Incidents in 30 days of healthy running, from training on the earlier two thirds and scoring the rest. */
export interface ExpectedCalls {
  readonly low: number;
  readonly high: number;
  /** The incidents of that last third, its running time, and the share of it that was in alarm. */
  readonly seen: number;
  readonly runningMs: number;
  readonly alarmShare: number;
}

export interface SensitivityReport {
  readonly tags: readonly TagSensitivity[];
  /** Healthy stretches into which each change was injected, and their length. */
  readonly trials: number;
  readonly trialRows: number;
}

/** What training found, as JSON for people. */
export interface TrainingReport {
  readonly rows: {
    readonly given: number;
    readonly used: number;
    /** Stopped or settling. */
    readonly stopped: number;
    /** With a missing, wild or frozen value. */
    readonly incomplete: number;
    /** How many independent rows the scores behind the limit are worth. */
    readonly effective: number;
  };
  readonly segments: number;
  readonly notices: readonly string[];
  /**
   * Shares of healthy rows to expect over the limit and in alarm, and separate alarms in 30 days of running.
   * Suspect stretches count only in the last rate.
   */
  readonly falseAlarms: {
    readonly exceedRate: number;
    readonly alarmRate: number;
    readonly perMonth: number;
    readonly alarmRateWithSuspects: number;
  };
  /** Null when it was not asked for, or the rows were too few. Absent from release 0.1.0, as is `lacks`. */
  readonly calls?: ExpectedCalls | null;
  /** What the training rows have not shown, each as the end of "The history lacks …". */
  readonly lacks?: readonly string[];
  readonly suspectStretches: readonly SuspectRange[];
  readonly tags: readonly TagReport[];
  readonly curves: readonly Curve[];
  /** Null when it was not asked for, the calibration was in-sample, or the rows were too few. */
  readonly sensitivity: SensitivityReport | null;
}

/** Conditions that memory updates have added to the trained range. */
export interface LearnedRange {
  /** The context tags' places among the detector's columns. */
  readonly columns: readonly number[];
  /** The learned rows in those columns, z-scored. Rows within `radius` of one are in range. */
  readonly centres: Float64Array;
  readonly radius: number;
}

/** One training result. Plain data. */
export interface TrainedModel {
  readonly detector: { readonly id: string; readonly version: string };
  /** The detector's capability of that name, when it was trained. */
  readonly judgesTags?: boolean;
  /** Its training rows were each the last of several samples, so faster ones are not to be averaged. */
  readonly isThinned?: boolean;
  readonly params: unknown;
  readonly settings: ModelSettings;
  /** The columns that scoring reads, in the order of `expected` and `contributions`. */
  readonly tags: readonly string[];
  /** One for each of `tags`. */
  readonly profiles: readonly TagProfile[];
  readonly scaling: Scaling;
  /** The usual step between training rows, and the step above which a new segment starts. */
  readonly intervalMs: number;
  readonly gapMs: number;
  readonly smoothRows: number;
  /** The detector's own result. */
  readonly fitted: unknown;
  readonly limit: number;
  /** The median healthy score. Smoothing starts from it, and deadband and alarm level are measured from it. */
  readonly usualScore: number;
  /** For each of the detector's columns, what is added to the limit while that tag is out. */
  readonly limitRaises: Float64Array;
  readonly peers: Peers;
  readonly residuals: Residuals;
  readonly learnedRange?: LearnedRange;
  readonly report: TrainingReport;
}

/** All of a model that scoring reads. */
export type ScoringModel = Omit<TrainedModel, 'report'>;

/** The detector's columns that are context tags: those that were named, in their order, or those that were found. */
export function contextTagsOf({
  settings,
  scaling,
  profiles,
}: Pick<ScoringModel, 'settings' | 'scaling' | 'profiles'>): string[] {
  const found = scaling.tags.filter((_, column) => profiles[scaling.columns[column]].isFound);
  return [...settings.contextTags.filter((tag) => scaling.tags.includes(tag)), ...found];
}
