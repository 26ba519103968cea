import type { MemoryRows, Scores } from '@prodrome/sdk';
import { estimate, type Estimator } from './estimator.ts';
import type { MsetParams } from './params.ts';

const { sqrt } = Math;

export interface MsetModel {
  readonly params: MsetParams;
  /** The square root of each tag's weight. */
  readonly tagScales: Float64Array;
  readonly memory: MemoryRows;
  /** Each memory row's place in the training rows; -1 for one learned since. */
  readonly sourceRows: Int32Array;
  readonly estimator: Estimator;
  /** The best log10 P after each step of the swarm; empty for greedy selection. */
  readonly swarmHistory: number[];
}

/** The deviation δ of each row from its estimate. The contributions' squares sum to δ². */
export function deviations(
  estimator: Estimator,
  tagScales: Float64Array,
  values: Float64Array,
): Required<Scores> {
  const width = tagScales.length;
  const expected = estimate(estimator, values, width);
  const contributions = new Float64Array(values.length);
  const statistic = new Float64Array(values.length / width);
  for (let row = 0, cell = 0; row < statistic.length; row++) {
    let sum = 0;
    for (let tag = 0; tag < width; tag++, cell++) {
      contributions[cell] = tagScales[tag] * (values[cell] - expected[cell]);
      sum += contributions[cell] * contributions[cell];
    }
    statistic[row] = sqrt(sum);
  }
  return { statistic, expected, contributions };
}
