import type { MemoryRows } from '@prodrome/sdk';

/**
 * The few signals that set the operating point: the context tags, or else the leading principal axes.
 * A transient is a driver less its own recent average, so it is zero in steady running.
 */
export interface Drivers {
  /** One row of tag weights a driver. */
  readonly weights: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** The tag that each driver is. Empty for principal axes. */
  readonly tags: readonly number[];
  /** The averages' time constants, in rows. Transients are laid out by lag, then by driver. */
  readonly lags: readonly number[];
}

export interface Memory extends MemoryRows {
  /** Each row's transients. */
  readonly transients: Float64Array;
}

/** What turns rows into the vectors that the views judge. */
export interface Baseline {
  readonly width: number;
  readonly context: readonly number[];
  readonly drivers: Drivers;
  readonly memory: Memory;
  /** For each tag, the weights that predict it from its last values, latest first. */
  readonly recurrences: Float64Array;
}

/** A healthy spread of vectors, against which to measure one. */
export interface Gauge {
  readonly size: number;
  /** The inverse covariance. */
  readonly precision: Float64Array;
  /** The columns that explain the others and are not judged, and the inverse of their own covariance. */
  readonly given: readonly number[];
  readonly givenPrecision: Float64Array;
  /** What each column's squared z-score is divided by; over 1 for a column with wide tails. */
  readonly tails: Float64Array;
}

export interface Gauges {
  readonly instant: Gauge;
  readonly level: Gauge;
  readonly motion: Gauge;
}

/** A measure's median on healthy rows, and how far above that it peaks. */
export interface Scale {
  readonly usual: number;
  readonly span: number;
}

/** Bounds on what one row may feed into an average, so that a spike neither alarms nor lingers. */
export interface Caps {
  readonly instant: number;
  /** For all tags together, and for the worst tag. */
  readonly motion: readonly [Scale, Scale];
}

export interface AutoModel extends Baseline {
  readonly headroom: number;
  readonly gauges: Gauges;
  readonly caps: Caps;
  /** For each view in turn: all tags together, then the worst tag. */
  readonly scales: readonly Scale[];
}

export const transientCount = ({ lows, lags }: Drivers): number => lows.length * lags.length;
