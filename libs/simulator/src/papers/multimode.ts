import { normalAt, streamOf } from '../noise.ts';
import { MINUTE } from '../time.ts';
import { type Example, tabulate } from './example.ts';

// Equations 13 and 14 of Kim et al.
const MIXING = [
  [0.5768, 0.3766],
  [0.7382, 0.0566],
  [0.8291, 0.4009],
  [0.6519, 0.207],
  [0.3972, 0.8045],
];
const MODES = [
  { means: [10, 12], deviations: [0.8, 1.3] },
  { means: [5, 20], deviations: [0.6, 0.7] },
  { means: [16, 30], deviations: [1.5, 2.5] },
];
const NOISE = 0.01;
const TAGS = ['x1', 'x2', 'x3', 'x4', 'x5'];
const ROWS_A_MODE = 400;
const FAULT_START = 100;

const FAULTS = {
  drift: (faultyRow: number): number => 0.1 * (faultyRow + 1),
  step: (faultyRow: number): number => (faultyRow < 50 ? 5 : 15),
};

function draw(stream: number, row: number, mode: number): number[] {
  const normal = (index: number): number => normalAt(stream, row * (2 + TAGS.length) + index);
  const { means, deviations } = MODES[mode];
  const [first, second] = means.map((mean, source) => mean + deviations[source] * normal(source));
  return MIXING.map(([a, b], tag) => a * first + b * second + NOISE * normal(2 + tag));
}

/** Three modes of 400 rows to train on; then 200 rows in the second mode, with a fault on x1 in the last 100. */
export function multimodeExample({ fault, seed = 1 }: { fault: 'drift' | 'step'; seed?: number }): Example {
  const [trainStream, testStream] = [streamOf(seed, 'train'), streamOf(seed, 'test')];
  return {
    train: tabulate(TAGS, MODES.length * ROWS_A_MODE, MINUTE, (row) =>
      draw(trainStream, row, Math.floor(row / ROWS_A_MODE)),
    ),
    test: tabulate(TAGS, 2 * FAULT_START, MINUTE, (row) => {
      const values = draw(testStream, row, 1);
      if (row >= FAULT_START) values[0] += FAULTS[fault](row - FAULT_START);
      return values;
    }),
    faultStart: FAULT_START,
  };
}
