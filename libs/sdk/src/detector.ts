import type { z } from 'zod';
import { InputError } from './errors.ts';
import type { MemoryUpdates } from './memory.ts';
import type { RowRange, Rows } from './rows.ts';

/** What a detector says of itself, and the parameters that it takes. */
export interface Manifest<Params> {
  /** Lower case with hyphens. Stored in every version, so it never changes. */
  readonly id: string;
  /** What the pages call it. */
  readonly name: string;
  /** One or two sentences for an engineer who is choosing a detector. */
  readonly description: string;
  /** The detector's own semver version. Raise the major when the shape of its fitted data changes. */
  readonly version: string;
  /** Earlier major versions of this detector whose fitted data it still scores as they did. */
  readonly scoresMajors?: readonly number[];
  /** The SDK versions that the detector fits, as a semver range. */
  readonly sdk: string;
  /** Checks the parameters and draws their form. It must accept `{}`. */
  readonly params: z.ZodType<Params>;
  /** What the engine must know to run it. `{}` will do. */
  readonly capabilities: Capabilities;
}

/** The ways in which a detector differs from one that scores each row by itself. */
export interface Capabilities {
  /** A row's score depends on earlier rows of its segment. */
  readonly usesHistory?: boolean;
  /** Hold out whole segments, where there are several, in place of stretches of equal length. */
  readonly holdOutSegments?: boolean;
  /** Rows of smoothing to use when the user names none. */
  readonly smoothRows?: number;
  /**
   * Gives `tagScores`, honours the fit's `traits`, and knows what it can judge outside the trained range. The
   * engine then looks for context tags when none is named, and lets rows outside the range alarm.
   */
  readonly judgesTags?: boolean;
}

/** The way in which a tag's move can mean a fault. */
export type HarmfulDirection = 'high' | 'low' | 'both';

/** What is known of a tag beside its values. */
export interface TagTraits {
  /** The way in which its move can mean a fault. */
  readonly harmful: HarmfulDirection;
  /** The smallest step that its training values show, z-scored. */
  readonly resolution: number;
  /** A context tag that the engine found and nobody named. It may still be blamed. */
  readonly isFound: boolean;
}

/** What the engine gives a detector while it trains. */
export interface FitContext {
  /** Draw all random numbers from this, so that training can be repeated. */
  readonly seed: number;
  /** Tags such as load and ambient, which explain others and are never blamed. */
  readonly contextTags: readonly string[];
  /** One for each of the rows' tags. */
  readonly traits?: readonly TagTraits[];
  /** The share of healthy rows that may exceed the limit. */
  readonly alpha: number;
  /** How the limit will be set. A detector's own cross validation should follow it. */
  readonly calibration: 'held-out' | 'in-sample';
  /** Reports the share done, from 0 to 1. Throws when the work has been cancelled, so call it often. */
  progress(fraction: number): void;
  /** Tells the user something that stays with the version, such as that rows were thinned. */
  notice(text: string): void;
}

/** A detector's verdict on some rows. */
export interface Scores {
  /** One a row; higher is worse. */
  readonly statistic: Float64Array;
  /** What each tag should have read, laid out like the rows' values. */
  readonly expected: Float64Array;
  /** Each tag's signed part in the statistic, positive when it reads high. Defaults to actual less expected. */
  readonly contributions?: Float64Array;
}

/** What `score` returns for one chunk of rows. */
export interface ScoreResult<State> extends Scores {
  /** Plain data to pass with the next chunk. */
  readonly state: State;
  /** Marks with 1 each row that the method cannot judge, such as one past the trained phases. */
  readonly outsideTraining?: Uint8Array;
  /**
   * Each tag's own score, on the statistic's scale and negative when the tag reads low, laid out like the rows'
   * values. A move in a harmless direction shows here, and not in the statistic.
   */
  readonly tagScores?: Float64Array;
}

/** Rows to score as if the wider `barred` range had not been trained on. */
export interface HeldOutBlock extends RowRange {
  /** The rows that must not count as training rows. They include the block itself. */
  readonly barred: RowRange;
}

/** A line chart of a detector's training, such as its error against a parameter. */
export interface Curve {
  /** The chart's heading. */
  readonly title: string;
  /** What the horizontal axis shows. */
  readonly xLabel: string;
  /** What the vertical axis shows. */
  readonly yLabel: string;
  /** Each point's place on the horizontal axis. */
  readonly x: readonly number[];
  /** The value at each `x`. */
  readonly y: readonly number[];
}

/**
 * One method of telling healthy from not. The engine hands it finite, z-scored rows, and does the smoothing,
 * limits, alarms and ranking itself. `Fitted` and `State` are plain data: numbers, strings, arrays, objects
 * and typed arrays.
 */
export interface Detector<Params = unknown, Fitted = unknown, State = unknown> {
  /** Its name, version and parameters. */
  readonly manifest: Manifest<Params>;
  /** The fewest training rows that `fit` accepts. */
  minRows(params: Params, tagCount: number): number;
  /** Learns from healthy rows. The same rows, parameters and seed give the same result. */
  fit(rows: Rows, params: Params, context: FitContext): Fitted;
  /** Judges rows. It never looks ahead, and gives the same result however they are chunked. No state is a fresh start. */
  score(fitted: Fitted, rows: Rows, state?: State): ScoreResult<State>;
  /**
   * Held-out scores of the training rows, faster than the engine's own fit for each block.
   * A NaN statistic keeps a row out of the limit, as do rows in no block.
   */
  heldOut?(fitted: Fitted, rows: Rows, blocks: readonly HeldOutBlock[], context: FitContext): Scores;
  /** The training rows' scores, each left out alone. Defaults to `score`. NaN keeps a row out of the limit. */
  inSample?(fitted: Fitted, rows: Rows, context: FitContext): Scores;
  /** The method's own limit for these smoothed healthy statistics. Undefined leaves it to the engine. */
  limit?(fitted: Fitted, healthy: Float64Array, alpha: number): number | undefined;
  /**
   * For each tag, the z-scored height of the smallest steady drift over this time that takes the statistic over
   * the limit. Infinity where none does. Without it, the engine goes by the smallest step.
   */
  smallestDrifts?(fitted: Fitted, overMs: number, limit: number): Float64Array | undefined;
  /** Learning curves to show with the version. */
  curves?(fitted: Fitted): Curve[];
  /** Present when the detector can learn new healthy rows without training again. */
  readonly memory?: MemoryUpdates<Fitted>;
}

/** Infers the type arguments of a detector, and makes its `fit` refuse fewer rows than `minRows`. */
export function defineDetector<Params, Fitted, State = undefined>(
  detector: Detector<Params, Fitted, State>,
): Detector<Params, Fitted, State> {
  return {
    ...detector,
    fit(rows, params, context) {
      const needed = detector.minRows(params, rows.tags.length);
      if (rows.count < needed) {
        throw new InputError(
          `${detector.manifest.name} needs at least ${needed} training rows, and has ${rows.count}.`,
        );
      }
      return detector.fit(rows, params, context);
    },
  };
}
