import { newDoubtState, type DoubtState } from './doubt.ts';
import type { AutoModel } from './model.ts';
import { newMotionState, type MotionState } from './motion-watch.ts';

export interface AutoState {
  time: number;
  /** Rows in all, and since the last break. */
  rows: number;
  age: number;
  readonly lags: Float64Array;
  readonly doubt: DoubtState;
  readonly motion: MotionState;
  /** For each view, its average, and that average when it was last judged. */
  readonly averages: Float64Array[];
  readonly judged: Float64Array[];
  /** Each wandering tag's level. */
  readonly levels: Float64Array;
  /** The tags that are missing, then those that have moved. */
  out: readonly number[];
  missing: number;
  /** What is left of past jumps in each tag's expected value. */
  readonly transfers: Float64Array;
  /** For each tag that is restless, the direction in which it is reported. */
  readonly restless: Int8Array;
}

export function newState(model: AutoModel): AutoState {
  const { width, views, regression, wanderers } = model;
  return {
    time: NaN,
    rows: 0,
    age: 0,
    lags: new Float64Array(regression.lagsMs.length * regression.context.length),
    doubt: newDoubtState(model),
    motion: newMotionState(width),
    averages: views.map(() => new Float64Array(width)),
    judged: views.map(() => new Float64Array(width)),
    levels: new Float64Array(wanderers.length),
    out: [],
    missing: 0,
    transfers: new Float64Array(width),
    restless: new Int8Array(width),
  };
}

/** Several times as fast as `structuredClone`, which would cost a live model more than its row does. */
export function copyState(state: AutoState): AutoState {
  const { doubt, motion } = state;
  return {
    ...state,
    lags: state.lags.slice(),
    doubt: { excesses: doubt.excesses.slice(), unseen: doubt.unseen.slice() },
    motion: { past: motion.past.slice(), ages: motion.ages.slice(), averages: motion.averages.slice() },
    averages: state.averages.map((average) => average.slice()),
    judged: state.judged.map((average) => average.slice()),
    levels: state.levels.slice(),
    transfers: state.transfers.slice(),
    restless: state.restless.slice(),
  };
}
