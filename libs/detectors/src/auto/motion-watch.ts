import type { Rows } from '@prodrome/sdk';
import { createConditioner, deviate, widened, type Conditioning } from './conditioning.ts';
import type { Motion } from './model.ts';
import { differenced, ORDER, weightFor } from './motion.ts';
import { heightOf } from './scale.ts';

/** A restless tag leaves the others' evidence a little under the limit. More than a few are the whole machine. */
const OUT_SPANS = 2;
const MOST_OUT = 4;
/** An innovation this many times its cap is a step or a spike. */
const JUMP_CAPS = 4;

export interface MotionState {
  /** Laid out like the recurrences. */
  readonly past: Float64Array;
  /** Rows in a row for which each tag has been read. */
  readonly ages: Float64Array;
  /** Each tag's average squared z-score. */
  readonly averages: Float64Array;
}

export const newMotionState = (width: number): MotionState => ({
  past: new Float64Array(width * ORDER),
  ages: new Float64Array(width),
  averages: new Float64Array(width),
});

/** Follows how restless each tag is, given the others. A restless tag leaves their evidence. */
export class MotionWatch {
  readonly heights: Float64Array;
  readonly innovations: Float64Array;
  joint = 0;
  private readonly motion: Motion;
  private readonly context: readonly number[];
  private readonly state: MotionState;
  private readonly deviations: Float64Array;
  private condition: (out: readonly number[]) => Conditioning;

  constructor(motion: Motion, context: readonly number[], state: MotionState) {
    this.motion = motion;
    this.context = context;
    this.state = state;
    [this.heights, this.innovations, this.deviations] = [0, 1, 2].map(
      () => new Float64Array(state.ages.length),
    );
    this.condition = createConditioner(motion.precision);
  }

  /** Allows each tag this much variance of rounding from now on. */
  round(variances: Float64Array): void {
    this.condition = createConditioner(widened(this.motion.precision, variances.map(differenced)));
  }

  restart(): void {
    this.state.ages.fill(0);
    this.state.averages.forEach(
      (_, column) => (this.state.averages[column] = this.motion.scales[column].usual),
    );
  }

  private squareOf({ variances }: Conditioning, tag: number): number {
    return this.state.ages[tag] > ORDER ? this.deviations[tag] ** 2 / variances[tag] : 0;
  }

  /** The tag that has made the largest step or spike in this row, or -1. */
  private findJump(conditioning: Conditioning): number {
    let [found, most] = [-1, 0];
    for (let tag = 0; tag < this.heights.length; tag++) {
      const square = conditioning.isOut[tag] ? 0 : this.squareOf(conditioning, tag);
      if (square > JUMP_CAPS * this.motion.caps[tag] && square > most) [found, most] = [tag, square];
    }
    return found;
  }

  advance({ values, filled }: Rows, offset: number): void {
    const { motion, innovations, deviations, heights, context } = this;
    const { past, ages, averages } = this.state;
    const out: number[] = [];
    for (let tag = 0; tag < ages.length; tag++) {
      let predicted = 0;
      for (let first = tag * ORDER, slot = first + ORDER - 1; slot >= first; slot--) {
        predicted += motion.recurrences[slot] * past[slot];
        past[slot] = slot > first ? past[slot - 1] : values[offset + tag];
      }
      ages[tag] = filled?.[offset + tag] ? 0 : ages[tag] + 1;
      innovations[tag] = ages[tag] > ORDER ? values[offset + tag] - predicted : 0;
      const { usual, span } = motion.scales[tag];
      if (
        ages[tag] <= ORDER ||
        (averages[tag] > usual + OUT_SPANS * span && out.length < MOST_OUT && !context.includes(tag))
      )
        out.push(tag);
    }
    const conditioning = this.condition(out.length < ages.length ? out : []);
    deviate(conditioning, innovations, deviations);
    // A jump smears over the other tags and echoes through the next rows, so it counts once, and for its tag alone.
    const jumped = this.findJump(conditioning);
    let together = 0;
    for (let tag = 0; tag < ages.length; tag++) {
      const square = Math.min(motion.caps[tag], this.squareOf(conditioning, tag));
      if (ages[tag] > ORDER && (jumped < 0 || jumped === tag))
        averages[tag] += weightFor(context, tag) * (square - averages[tag]);
      if (ages[tag] === 0) averages[tag] = motion.scales[tag].usual;
      heights[tag] = heightOf(averages[tag], motion.scales[tag]);
      if (!context.includes(tag)) together += averages[tag];
    }
    if (jumped >= 0) ages.fill(0);
    this.joint = heightOf(together, motion.scales[ages.length]);
  }
}
