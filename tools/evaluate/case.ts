import { scoreRows, trainModel, type ScoredRows, type TrainedModel } from '@prodrome/engine';
import type { Detector, Rows } from '@prodrome/sdk';

export interface Outcome {
  readonly text: string;
  readonly isMet: boolean;
}

export interface Setup {
  /** The folder of public data sets. */
  readonly folder: string;
  /** For the simulated plant. */
  readonly seeds: readonly number[];
}

/** A detector, with what its limit is multiplied by. */
export type Contender = Detector & { readonly limitScale?: number };

export interface Case {
  readonly name: string;
  /** What the figures of an outcome are. */
  readonly measures: string;
  readonly target: string;
  readonly baseline?: string;
  /** Its folder among the public data sets, if it needs one. */
  readonly dataFolder?: string;
  /** Loads the data once, and returns what judges a detector on it. */
  prepare(setup: Setup): Promise<(detector: Contender) => Outcome>;
}

/** Every detector runs with its default parameters. */
export function train(detector: Contender, rows: Rows, settings: object = {}): TrainedModel {
  const model = trainModel({ detector, rows, settings, sensitivity: false });
  return { ...model, limit: model.limit * (detector.limitScale ?? 1) };
}

export const score = (detector: Detector, model: TrainedModel, rows: Rows): ScoredRows =>
  scoreRows(detector, model, rows, undefined, { explain: false });

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
