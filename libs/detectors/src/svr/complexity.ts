import { columnMoments } from '@prodrome/numerics';
import type { RowRange } from '@prodrome/sdk';
import type { Problem } from './smo.ts';

const { abs, max, sqrt } = Math;

/**
 * Hong et al.'s complexity index: the mean length of the step from row to row, over the mean |cosine| between
 * one step and the next. Zero steps and steps across a gap are skipped. NaN when there are too few steps.
 */
export function complexityIndex({ inputs, width, targets }: Problem, segments: readonly RowRange[]): number {
  const previous = new Float64Array(width + 1);
  const step = new Float64Array(width + 1);
  let [lengths, steps, cosines, turns] = [0, 0, 0, 0];
  for (const { start, end } of segments) {
    let previousLength = 0;
    for (let row = start + 1; row < end; row++) {
      for (let tag = 0; tag < width; tag++)
        step[tag] = inputs[row * width + tag] - inputs[(row - 1) * width + tag];
      step[width] = targets[row] - targets[row - 1];
      let squares = 0;
      let dot = 0;
      for (let tag = 0; tag <= width; tag++) {
        squares += step[tag] * step[tag];
        dot += step[tag] * previous[tag];
      }
      if (squares === 0) continue;
      const length = sqrt(squares);
      lengths += length;
      steps++;
      if (previousLength > 0) {
        cosines += abs(dot) / (length * previousLength);
        turns++;
      }
      previous.set(step);
      previousLength = length;
    }
  }
  return lengths / steps / (cosines / turns);
}

/** The largest input variance over the complexity index, before any cap. */
export function epsilonFromComplexity(problem: Problem, segments: readonly RowRange[]): number {
  return (
    max(...columnMoments(problem.inputs, problem.width).deviations) ** 2 / complexityIndex(problem, segments)
  );
}
