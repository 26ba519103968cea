import type { Rows } from '@prodrome/sdk';
import type { Monitor } from './monitor.ts';
import { heightOf } from './scale.ts';

const { abs, max } = Math;

export interface Report {
  readonly statistic: Float64Array;
  readonly expected: Float64Array;
  readonly contributions: Float64Array;
  readonly tagScores: Float64Array;
}

/** The fast views' distances, without the tags that are missing or have moved the harmless way. */
function jointHeight({ model, state, judgements }: Monitor, tagScores: Float64Array, offset: number): number {
  const excused =
    state.out.length === 0
      ? state.out
      : state.out.filter(
          (column, place) => place < state.missing || tagScores[offset + column] * model.harmless[column] > 0,
        );
  let most = 0;
  for (const judgement of judgements) {
    const { joint } = judgement.view;
    if (!joint) break;
    const own = excused.length === state.out.length ? judgement.distance : judgement.distanceWithout(excused);
    most = max(most, heightOf(own, joint));
  }
  return most;
}

/** Writes each tag's height in the view where it stands out most, over zeros. */
function writeTallest({ judgements }: Monitor, into: Float64Array, offset: number): void {
  for (let index = 0; index < judgements.length; index++) {
    const { heights } = judgements[index];
    for (let column = 0, cell = offset; column < heights.length; column++, cell++) {
      // Chosen by arithmetic, since the processor cannot foresee a branch on noise.
      const isTaller = +(abs(heights[column]) > abs(into[cell]));
      into[cell] = isTaller * heights[column] + (1 - isTaller) * into[cell];
    }
  }
}

/** A tag's height, or its restlessness if that is greater. Restlessness has no direction, so it keeps the first. */
function tagScore({ model, state, motion }: Monitor, column: number, score: number): number {
  const restless = motion.heightOf(column);
  if (restless < 1) {
    state.restless[column] = 0;
    return score;
  }
  state.restless[column] ||= -model.harmless[column] || (score < 0 ? -1 : 1);
  // A tag that is plainly high or low is reported so, however it shakes.
  const isPlain = abs(score) >= model.headroom && score * model.harmless[column] <= 0;
  return restless > max(1, abs(score)) && !isPlain ? state.restless[column] * restless : score;
}

/** Writes the row that the monitor has just taken in. The statistic is the greatest height that could mean harm. */
export function report(monitor: Monitor, rows: Rows, row: number, into: Report): void {
  const { model, state, judgements, motion } = monitor;
  const { statistic, expected, contributions, tagScores } = into;
  const instant = judgements[0];
  const offset = row * model.width;
  writeTallest(monitor, tagScores, offset);
  let worst = 0;
  let total = 0;
  for (let column = 0; column < model.width; column++) {
    const cell = offset + column;
    const score = (tagScores[cell] = rows.filled?.[cell] ? 0 : tagScore(monitor, column, tagScores[cell]));
    // A named context tag is what it is, unless it jumps about.
    const jump = state.restless[column] === 0 ? 0 : motion.innovations[column];
    const isJudged = instant.view.sensitivities[column] > 0;
    expected[cell] =
      rows.values[cell] - (isJudged ? instant.deviations[column] - state.transfers[column] : jump);
    if (score * model.harmless[column] > 0) continue;
    if (abs(score) > worst) worst = abs(score);
    total += abs((contributions[cell] = score * abs(score)));
  }
  statistic[row] = max(worst, jointHeight(monitor, tagScores, offset), motion.joint);
  const scale = total > 0 ? statistic[row] / total : 1;
  for (let cell = offset; cell < offset + model.width; cell++) contributions[cell] *= scale;
}
