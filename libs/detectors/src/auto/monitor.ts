import type { Rows } from '@prodrome/sdk';
import { deviate } from './conditioning.ts';
import { Doubt } from './doubt.ts';
import { isolate, Judgement } from './isolation.ts';
import type { AutoModel } from './model.ts';
import { MotionWatch } from './motion-watch.ts';
import type { AutoState } from './state.ts';
import { weightOf } from './steps.ts';
import { followLevel } from './wander.ts';

const { abs, ceil, max, min, sqrt } = Math;

/** The search for moved tags starts afresh this often, so that an early wrong guess does not stay. */
const SEARCH_ROWS = 32;
/** A slow average is judged this many times in its half-life. */
const LOOKS = 16;
/** A jump in the expected values, as tags go out or come back, is spread over about this many rows. */
const TRANSFER_ROWS = 30;

/** Takes rows into the views one at a time, and keeps track of which tags have moved. */
export class Monitor {
  readonly model: AutoModel;
  readonly state: AutoState;
  readonly judgements: Judgement[];
  private readonly doubt: Doubt;
  readonly motion: MotionWatch;
  /** The row before, what the averages take in of this one, and the heights that faster views gave its tags. */
  private readonly last: Float64Array;
  private readonly fed: Float64Array;
  private readonly caught: Float64Array;
  private readonly weights: number[];
  private readonly strides: number[];
  private rounded = '';

  constructor(model: AutoModel, state: AutoState) {
    this.model = model;
    this.state = state;
    this.judgements = model.views.map((view, index) => new Judgement(view, state.judged[index]));
    this.doubt = new Doubt(model, state.doubt);
    this.motion = new MotionWatch(model.motion, model.regression.context, state.motion);
    [this.last, this.fed, this.caught] = [0, 1, 2].map(() => new Float64Array(model.width));
    this.weights = model.views.map(({ halfLifeMs }) => weightOf(model.intervalMs, halfLifeMs));
    this.strides = model.views.map(({ halfLifeMs }) =>
      max(1, Math.floor(halfLifeMs / model.intervalMs / LOOKS)),
    );
  }

  private search(isFresh: boolean): void {
    const { state, model } = this;
    const drivers = model.regression.context.length;
    // Without context tags, a third of the tags must stay to say what the operating point is.
    const most = drivers > 0 ? model.width - 1 : min(model.width - 1, ceil((2 * model.width) / 3)) || 1;
    const start = isFresh ? state.out.slice(0, state.missing) : state.out;
    state.out = isolate(this.judgements, start, {
      fixed: state.missing,
      most,
      before: isFresh ? state.out : [],
    });
  }

  private noteMissing({ filled }: Rows, offset: number): void {
    const { state, model } = this;
    const missing: number[] = [];
    if (filled)
      for (let column = 0; column < model.width; column++) if (filled[offset + column]) missing.push(column);
    if (missing.length === state.missing && missing.every((column, place) => state.out[place] === column))
      return;
    state.out = [...missing, ...state.out.slice(state.missing).filter((column) => !missing.includes(column))];
    state.missing = missing.length;
  }

  advance(rows: Rows, row: number, residuals: Float64Array, stepMs: number, isBreak: boolean): void {
    const { model, state, judgements, doubt, last } = this;
    const { width, wanderers, intervalMs } = model;
    const { transfers, levels } = state;
    const instant = judgements[0];
    const { vector } = instant;
    const offset = row * width;
    state.time = rows.times[row];
    if (doubt.advance(rows, offset, stepMs, isBreak)) {
      const key = doubt.variances.join();
      for (const judgement of judgements) judgement.doubt(doubt.variances, key);
      const rounded = doubt.rounding.join();
      if (rounded !== this.rounded) this.motion.round(doubt.rounding);
      this.rounded = rounded;
    }
    if (isBreak) {
      state.age = 0;
      for (const fast of [state.averages[1], state.judged[1], state.transfers]) fast.fill(0);
      judgements[1].judge(state.out, true);
      this.motion.restart();
    }
    const before = state.out;
    this.noteMissing(rows, offset);
    for (let column = 0; column < width; column++) {
      transfers[column] *= 1 - 1 / TRANSFER_ROWS;
      last[column] = vector[column];
      vector[column] = residuals[offset + column];
    }
    for (let index = 0; index < wanderers.length; index++) vector[wanderers[index].column] -= levels[index];
    if (isBreak && wanderers.length > 0) this.findLevels(stepMs);
    instant.judge(state.out, true);
    this.search(false);
    this.feed();
    this.search(++state.rows % SEARCH_ROWS === 0 && state.out.length > state.missing);
    if (state.out !== before && !isBreak) this.transfer(before, last);
    state.age++;
    for (let index = 0; index < wanderers.length; index++) {
      const { column } = wanderers[index];
      if (rows.filled?.[offset + column]) continue;
      levels[index] = followLevel(
        wanderers[index],
        levels[index],
        instant.deviations[column],
        min(stepMs, intervalMs),
        state.age + 1,
      );
    }
    this.motion.advance(rows, offset);
  }

  /** A wandering tag may have gone as far during a break as it could have in that time. */
  private findLevels(stepMs: number): void {
    const { model, state } = this;
    const [instant] = this.judgements;
    instant.judge([...new Set([...state.out, ...model.wanderers.map(({ column }) => column)])], true);
    model.wanderers.forEach(({ column, rate, low, high }, index) => {
      const most = stepMs === Infinity ? Infinity : rate * stepMs;
      const level = min(
        high,
        max(low, state.levels[index] + min(most, max(-most, instant.deviations[column]))),
      );
      instant.vector[column] -= level - state.levels[index];
      state.levels[index] = level;
    });
  }

  /**
   * Each average takes in the row, less what a faster view has plainly caught. So a spike leaves no trace, and an
   * alarm ends when its fault does.
   */
  private feed(): void {
    const { model, state, judgements, doubt, fed, caught } = this;
    const { deviations, conditioning, vector, distance } = judgements[0];
    const { isOut, variances } = conditioning;
    const { width, headroom, longest } = model;
    const scale = distance > longest ? sqrt(longest / distance) : 1;
    for (let column = 0; column < width; column++) {
      const ignored = isOut[column] ? 1 : doubt.shareOf(column, variances[column]);
      fed[column] = scale * (vector[column] - ignored * deviations[column]);
      caught[column] = 0;
    }
    for (let index = 1; index < judgements.length; index++) {
      const average = state.averages[index];
      const weight = this.weights[index];
      for (let column = 0; column < width; column++)
        average[column] += weight * (fed[column] - average[column]);
      for (let place = state.missing; place < state.out.length; place++) {
        const column = state.out[place];
        caught[column] = max(caught[column], abs(judgements[index - 1].heights[column]));
        // In full up to the limit, and not at all from twice the limit (Hampel's redescending weight).
        const share =
          (1 - doubt.shareOf(column, variances[column])) * min(1, max(0, 2 - caught[column] / headroom));
        const reach = sqrt(longest * variances[column]);
        average[column] += weight * share * min(reach, max(-reach, deviations[column]));
      }
      if (state.rows % this.strides[index] !== 0) continue;
      state.judged[index].set(average);
      judgements[index].judge(state.out, true);
    }
  }

  /**
   * A bumpless transfer: what the change of tags alone does to the expected values is faded in. It is measured on
   * the last row and on this one, since either may hold a step that has nothing to do with it.
   */
  private transfer(before: readonly number[], last: Float64Array): void {
    const [instant] = this.judgements;
    const [was, is] = [this.fed, this.caught];
    const [then, now] = [last, instant.vector].map((vector) => {
      deviate(instant.condition(before), vector, was);
      deviate(instant.conditioning, vector, is);
      return is.map((deviation, column) => deviation - was[column]);
    });
    then.forEach(
      (jump, column) => (this.state.transfers[column] += abs(jump) < abs(now[column]) ? jump : now[column]),
    );
  }
}
