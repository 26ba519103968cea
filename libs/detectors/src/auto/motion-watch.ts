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
  readonly innovations: Float64Array;
  joint = 0;
  private readonly motion: Motion;
  private readonly state: MotionState;
  private readonly squares: Float64Array;
  private readonly isWatched: boolean[];
  private readonly weights: number[];
  /** The average past which each tag leaves the others' evidence. A context tag never does. */
  private readonly outAverages: number[];
  private condition: (out: readonly number[]) => Conditioning;

  constructor(motion: Motion, context: readonly number[], state: MotionState) {
    const scales = motion.scales.slice(0, state.ages.length);
    this.motion = motion;
    this.state = state;
    [this.innovations, this.squares] = [0, 1].map(() => new Float64Array(scales.length));
    this.isWatched = scales.map((_, tag) => !context.includes(tag));
    this.weights = scales.map((_, tag) => weightFor(context, tag));
    this.outAverages = scales.map(({ usual, span }, tag) =>
      this.isWatched[tag] ? usual + OUT_SPANS * span : Infinity,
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

  /** Takes the row into each tag's past, and returns the tags that are no evidence for the others. */
  private innovate({ values, filled }: Rows, offset: number): number[] {
    const { innovations, outAverages } = this;
    const { recurrences } = this.motion;
    const { past, ages, averages } = this.state;
    const out: number[] = [];
    for (let tag = 0; tag < ages.length; tag++) {
      const value = values[offset + tag];
      const slot = tag * ORDER;
      const predicted =
        recurrences[slot + 2] * past[slot + 2] +
        recurrences[slot + 1] * past[slot + 1] +
        recurrences[slot] * past[slot];
      past[slot + 2] = past[slot + 1];
      past[slot + 1] = past[slot];
      past[slot] = value;
      const age = (ages[tag] = filled?.[offset + tag] ? 0 : ages[tag] + 1);
      innovations[tag] = age > ORDER ? value - predicted : 0;
      if (age <= ORDER || (averages[tag] > outAverages[tag] && out.length < MOST_OUT)) out.push(tag);
    }
    return out;
  }

  /** Turns the deviations into squared z-scores. Returns the tag that has made the largest step or spike, or -1. */
  private findJump({ variances, isOut }: Conditioning): number {
    const { squares } = this;
    const { ages } = this.state;
    const { caps } = this.motion;
    let found = -1;
    for (let tag = 0; tag < ages.length; tag++) {
      const square = (squares[tag] = ages[tag] > ORDER ? (squares[tag] * squares[tag]) / variances[tag] : 0);
      if (square > JUMP_CAPS * caps[tag] && !isOut[tag] && (found < 0 || square > squares[found]))
        found = tag;
    }
    return found;
  }

  advance(rows: Rows, offset: number): void {
    const { squares, weights, isWatched } = this;
    const { caps, scales } = this.motion;
    const { ages, averages } = this.state;
    const out = this.innovate(rows, offset);
    const conditioning = this.condition(out.length < ages.length ? out : []);
    deviate(conditioning, this.innovations, squares);
    // A jump smears over the other tags and echoes through the next rows, so it counts once, and for its tag alone.
    const jumped = this.findJump(conditioning);
    let together = 0;
    for (let tag = 0; tag < ages.length; tag++) {
      if (ages[tag] > ORDER && (jumped < 0 || jumped === tag))
        averages[tag] += weights[tag] * (Math.min(caps[tag], squares[tag]) - averages[tag]);
      if (ages[tag] === 0) averages[tag] = scales[tag].usual;
      if (isWatched[tag]) together += averages[tag];
    }
    if (jumped >= 0) ages.fill(0);
    this.joint = heightOf(together, scales[ages.length]);
  }

  /** How restless a tag is: 1 at its healthy peak. Well under that it is 0, which spares most rows a square root. */
  heightOf(tag: number): number {
    const scale = this.motion.scales[tag];
    const average = this.state.averages[tag];
    return average - scale.usual > scale.span / 2 ? heightOf(average, scale) : 0;
  }
}
