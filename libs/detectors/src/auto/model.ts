import type { MemoryRows } from '@prodrome/sdk';

/** Predicts each watched tag from the context tags and their past. */
export interface Regression {
  /** The context tags' columns, and the range of each that training or a memory update has covered. */
  readonly context: readonly number[];
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** For each context tag, the knots of its spline. */
  readonly knots: readonly (readonly number[])[];
  /** Half-lives of the context's averages, which stand for thermal lag. */
  readonly lagsMs: readonly number[];
  /** Terms × tags. A context tag's column is zero. */
  readonly weights: Float64Array;
  /** Context tags × tags: the variance that each context tag brings to each tag. */
  readonly effects: Float64Array;
  /** Lags × tags: the same for each lag. */
  readonly lagEffects: Float64Array;
}

/** A statistic's median on held-out healthy rows, and how far above that it peaks. */
export interface Scale {
  readonly usual: number;
  readonly span: number;
}

/** The residuals averaged over one length of time, and how such averages vary when healthy. */
export interface View {
  /** 0 for single rows. */
  readonly halfLifeMs: number;
  /** The inverse covariance. */
  readonly precision: Float64Array;
  /** For each tag, one over the z-score at which it peaks when healthy. 0 for a tag that is never blamed. */
  readonly sensitivities: Float64Array;
  /** For the Mahalanobis distance of all tags together. Only the fast views have one. */
  readonly joint: Scale | null;
}

/** How much each tag jumps about from row to row. */
export interface Motion {
  /** For each tag, the weights of its autoregression, latest value first. */
  readonly recurrences: Float64Array;
  /** The inverse covariance of the innovations. */
  readonly precision: Float64Array;
  /** For each tag, the most that one squared z-score may add to its average. */
  readonly caps: Float64Array;
  /** For each tag's average, then for their mean. */
  readonly scales: readonly Scale[];
}

/** A tag that drifted all through training. It is judged against its own recent level. */
export interface Wanderer {
  readonly column: number;
  readonly halfLifeMs: number;
  /** How fast that level may follow it, per millisecond, and how far. */
  readonly rate: number;
  readonly low: number;
  readonly high: number;
}

export interface Memory extends MemoryRows {
  /** The last rows were learned after training. These are their residuals. */
  readonly learned: Float64Array;
}

export interface AutoModel {
  readonly width: number;
  readonly intervalMs: number;
  readonly headroom: number;
  /** For each tag, the sign of a harmless move, or 0. */
  readonly harmless: readonly number[];
  readonly regression: Regression;
  readonly wanderers: readonly Wanderer[];
  /** The squared distance to which a row is drawn in before it is averaged, in training as in scoring. */
  readonly longest: number;
  /** Fastest first. */
  readonly views: readonly View[];
  readonly motion: Motion;
  readonly memory: Memory;
}
