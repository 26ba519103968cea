import type { ScoreResult } from '@prodrome/sdk';
import { smoothNext, type SmoothingState } from '../calibrate/smoothing.ts';
import { contributionsOf } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import { startFlags } from '../prepare/gaps.ts';
import { ROW, TAG, type ScoreColumns } from '../results.ts';
import type { DetectorInput } from './detect.ts';
import type { Screened } from './screen.ts';

const { abs } = Math;

export interface ColumnsState {
  readonly smoothing: SmoothingState;
  /** The smoothed size of each column's contribution. */
  readonly blame: Float64Array;
}

export const newColumnsState = ({ scaling }: ScoringModel): ColumnsState => ({
  smoothing: [],
  blame: new Float64Array(scaling.columns.length),
});

/** Takes out of the smoothed score what a tag put in before it proved stuck. */
function forgetShare({ usualScore }: ScoringModel, { smoothing, blame }: ColumnsState, column: number): void {
  const kept = 1 - blame[column] / blame.reduce((sum, size) => sum + size, 0);
  smoothing.forEach(
    (value, index) => (smoothing[index] = Math.min(value, usualScore + kept * (value - usualScore))),
  );
}

/** Smooths the detector's answers and lays them out by the given rows and the model's tags. */
export function toColumns(
  model: ScoringModel,
  screened: Screened,
  input: DetectorInput,
  result: ScoreResult<unknown>,
  state: ColumnsState,
): ScoreColumns {
  const { status, tagStatus } = screened;
  const { columns, means, deviations } = model.scaling;
  const count = status.length;
  const width = model.tags.length;
  const score = new Float64Array(count).fill(NaN);
  const limit = screened.overreach.map(
    (overreach) => model.limit + overreach * Math.max(0, model.limit - model.usualScore),
  );
  const exceeds = new Uint8Array(count);
  const topTag = new Int32Array(count).fill(-1);
  const expected = new Float64Array(count * width).fill(NaN);
  const contributions = new Float64Array(count * width);

  const parts = contributionsOf(result, input.rows);
  const starts = startFlags(input.rows);
  const isWatched = columns.map(
    (position) => model.judgesTags || model.profiles[position].role === 'watched',
  );
  const constants = Array.from(model.profiles.keys()).filter(
    (position) => model.profiles[position].role === 'constant',
  );
  const weight = 2 / (model.smoothRows + 1);
  const { smoothing, blame } = state;
  input.sources.forEach((row, scored) => {
    if (starts[scored]) {
      smoothing.length = 0;
      blame.fill(0);
    }
    let most = 0;
    for (let column = 0; column < columns.length; column++) {
      const from = scored * columns.length + column;
      const to = row * width + columns[column];
      expected[to] = means[column] + deviations[column] * result.expected[from];
      if (input.rows.filled[from]) limit[row] += model.limitRaises[column];
      if (tagStatus[to] === TAG.stuck && blame[column] > 0) forgetShare(model, state, column);
      if (input.rows.filled[from] || !isWatched[column]) {
        blame[column] = 0;
        continue;
      }
      contributions[to] = parts[from];
      blame[column] = (1 - weight) * blame[column] + weight * abs(parts[from]);
      if (blame[column] > most) {
        most = blame[column];
        topTag[row] = columns[column];
      }
    }
    for (const position of constants) expected[row * width + position] = model.profiles[position].mean;
    score[row] = smoothNext(model, smoothing, result.statistic[scored]);
    exceeds[row] = score[row] > limit[row] ? 1 : 0;
    if (result.outsideTraining?.[scored]) status[row] = ROW['outside-range'];
  });
  return { score, limit, exceeds, status, topTag, expected, contributions, tagStatus };
}
