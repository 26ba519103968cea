import type { Rows } from '@prodrome/sdk';
import type { AutoModel } from './model.ts';
import { weightOf } from './steps.ts';

const { ceil, log2, max, min } = Math;

/** Where a lag's past was not seen, the tags that it heats may be off by this many of its usual effects. */
const UNSEEN_EFFECTS = 1.5;
/** Doubts are rounded up to a power of two, and forgotten below this, so that they seldom change. */
const SMALLEST = 1 / 16;
/** What a spell outside the range left in the machine's heat fades with this half-life. */
const FADE_ROWS = 20;

/** A value may be off by half its resolution. Taking that as its deviation keeps one or two steps from alarming. */
export const roundingVariance = (resolution: number): number => (resolution / 2) ** 2;

const coarse = (doubt: number): number => (doubt < SMALLEST ? 0 : 2 ** ceil(log2(doubt)));

export interface DoubtState {
  /** For each context tag, how far it is, or lately was, past its range. */
  readonly excesses: Float64Array;
  /** For each lag, the share of its average that stands for time that was not seen. */
  readonly unseen: Float64Array;
}

export const newDoubtState = ({ regression }: AutoModel): DoubtState => ({
  excesses: new Float64Array(regression.context.length),
  unseen: new Float64Array(regression.lagsMs.length),
});

/**
 * The variance that each tag is allowed beyond what training showed: where the context is outside its range, where
 * its past is unknown, and where values are rounded more coarsely. Tags that none of it touches are judged in full.
 */
export class Doubt {
  readonly variances: Float64Array;
  readonly rounding: Float64Array;
  private readonly model: AutoModel;
  private readonly state: DoubtState;
  /** The rounded doubts behind `variances`: excesses, unseen shares, then each tag's rounding. */
  private readonly causes: Float64Array;
  private isChanged = false;

  constructor(model: AutoModel, state: DoubtState) {
    this.model = model;
    this.state = state;
    this.variances = new Float64Array(model.width);
    this.rounding = new Float64Array(model.width);
    this.causes = new Float64Array(state.excesses.length + state.unseen.length + model.width);
  }

  /** The share of a tag's variance that is doubt. */
  shareOf(column: number, variance: number): number {
    return this.variances[column] > 0 ? min(1, this.variances[column] / variance) : 0;
  }

  /** Takes in a row, and says whether the variances changed. */
  advance({ values, filled, rounding }: Rows, offset: number, stepMs: number, isBreak: boolean): boolean {
    const { context, lows, highs, lagsMs } = this.model.regression;
    const { excesses, unseen } = this.state;
    for (let driver = 0; driver < context.length; driver++) {
      const value = values[offset + context[driver]];
      const excess = filled?.[offset + context[driver]]
        ? 0
        : max(0, lows[driver] - value, value - highs[driver]);
      const left =
        excesses[driver] &&
        min(highs[driver] - lows[driver], excesses[driver]) *
          (1 - weightOf(stepMs, FADE_ROWS * this.model.intervalMs));
      this.note(driver, coarse((excesses[driver] = max(excess, left < SMALLEST ? 0 : left))));
    }
    for (let lag = 0; lag < lagsMs.length; lag++) {
      if (isBreak || unseen[lag] > 0) {
        const weight = weightOf(stepMs, lagsMs[lag]);
        unseen[lag] = (1 - weight) * unseen[lag] + (isBreak ? weight : 0);
        if (unseen[lag] < 4 * SMALLEST) unseen[lag] = 0;
      }
      this.note(context.length + lag, coarse(unseen[lag]));
    }
    for (let column = 0; column < this.variances.length; column++)
      this.note(context.length + lagsMs.length + column, rounding ? rounding[offset + column] : 0);
    if (!this.isChanged) return false;
    this.isChanged = false;
    this.sum();
    return true;
  }

  private note(place: number, cause: number): void {
    if (this.causes[place] === cause) return;
    this.causes[place] = cause;
    this.isChanged = true;
  }

  private sum(): void {
    const { context, effects, lagEffects, lagsMs } = this.model.regression;
    const { causes, variances, rounding } = this;
    const width = variances.length;
    for (let column = 0; column < width; column++) {
      let variance = (rounding[column] = roundingVariance(causes[context.length + lagsMs.length + column]));
      // Past the trained range, a tag may miss its predicted move by as much as that move.
      context.forEach(
        (own, driver) =>
          (variance += causes[driver] ** 2 * (own === column ? 1 : effects[driver * width + column])),
      );
      lagsMs.forEach(
        (_, lag) =>
          (variance +=
            (UNSEEN_EFFECTS * causes[context.length + lag]) ** 2 * lagEffects[lag * width + column]),
      );
      variances[column] = variance;
    }
  }
}
