import type { Curve, HarmfulDirection, TimeRange } from '@prodrome/sdk';
import type { ModelSettings } from './settings.ts';

/** `constant` tags are only watched for a change. `unused` ones had too little data, or serve the running condition. */
export type TagRole = 'watched' | 'context' | 'constant' | 'unused';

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
  readonly drift: CaughtChange | null;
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
