import { gatherRows, mean } from '@prodrome/numerics';
import { kernelSums } from './kernel-sum.ts';
import { solveSvr, type Hyperparameters, type Problem, type SolverOptions } from './smo.ts';

export interface Regression {
  readonly gamma: number;
  readonly bias: number;
  /** The support vectors' inputs, their target values and their β. */
  readonly vectors: Float64Array;
  readonly vectorTargets: Float64Array;
  readonly weights: Float64Array;
  readonly converged: boolean;
}

export function subProblem({ inputs, width, targets }: Problem, rows: readonly number[]): Problem {
  return { inputs: gatherRows(inputs, width, rows), width, targets: gatherRows(targets, 1, rows) };
}

/** With no inputs, the best that can be said of a target is its mean. */
export function fitRegression(
  problem: Problem,
  hyperparameters: Hyperparameters,
  options?: SolverOptions,
): { regression: Regression; betas: Float64Array } {
  const { betas, bias, converged } =
    problem.width > 0
      ? solveSvr(problem, hyperparameters, options)
      : { betas: new Float64Array(problem.targets.length), bias: mean(problem.targets), converged: true };
  const support = [...betas.keys()].filter((row) => betas[row] !== 0);
  const { inputs: vectors, targets: vectorTargets } = subProblem(problem, support);
  const weights = gatherRows(betas, 1, support);
  return {
    betas,
    regression: { gamma: hyperparameters.gamma, bias, vectors, vectorTargets, weights, converged },
  };
}

/** Each row's target less its prediction. */
export function residuals(
  { gamma, bias, vectors, weights }: Regression,
  { inputs, width, targets }: Problem,
): Float64Array {
  if (weights.length === 0) return targets.map((target) => target - bias);
  return kernelSums(inputs, vectors, weights, width, gamma).map((sum, row) => targets[row] - sum - bias);
}
