import { createRandom, mean } from '@prodrome/numerics';
import type { FitContext } from '@prodrome/sdk';
import type { SvrParams } from './params.ts';
import { fitRegression, residuals } from './regression.ts';
import type { Hyperparameters, Problem } from './smo.ts';

const COSTS = [0.5, 2, 8];
/** Times the root of the number of inputs, as distances grow so. Widest first, so that a tie goes to the smoother. */
const SIGMAS = [1, 0.5, 0.25, 0.125];
const STRETCHES = 10;
const VALIDATION_STRETCHES = [1, 4, 8];

export interface Split {
  readonly training: number[];
  readonly validation: number[];
}

/**
 * 70:30. Validation takes three separate stretches of time: single rows would have near copies in training, and
 * one stretch could miss a whole operating mode.
 */
export function splitRows(count: number, context: FitContext): Split {
  const rows = Array.from({ length: count }, (_, row) => row);
  const places = context.calibration === 'in-sample' ? createRandom(context.seed).shuffle([...rows]) : rows;
  const validates = (row: number): boolean =>
    VALIDATION_STRETCHES.includes(Math.floor((places[row] * STRETCHES) / count));
  return { training: rows.filter((row) => !validates(row)), validation: rows.filter(validates) };
}

export interface Search {
  readonly best: Hyperparameters;
  /** Each σ tried, with the least root mean square validation error of any cost. */
  readonly sigmas: number[];
  readonly errors: number[];
}

/** Tries each pair of cost and σ that the parameters leave open. */
export function gridSearch(
  training: Problem,
  validation: Problem,
  epsilon: number,
  params: Pick<SvrParams, 'cost' | 'sigma'>,
  heartbeat: () => void,
): Search {
  const costs = params.cost === undefined ? COSTS : [params.cost];
  const reach = Math.sqrt(Math.max(1, training.width));
  const sigmas = params.sigma === undefined ? SIGMAS.map((sigma) => sigma * reach) : [params.sigma];
  const trials = sigmas.map((sigma) => {
    let start: Float64Array | undefined;
    return costs.map((cost) => {
      const hyperparameters = { cost, epsilon, gamma: 1 / (2 * sigma ** 2) };
      const { regression, betas } = fitRegression(training, hyperparameters, { start, heartbeat });
      start = betas;
      return {
        hyperparameters,
        error: Math.sqrt(mean(residuals(regression, validation).map((miss) => miss ** 2))),
      };
    });
  });
  return {
    best: trials.flat().reduce((best, trial) => (trial.error < best.error ? trial : best)).hyperparameters,
    sigmas,
    errors: trials.map((row) => Math.min(...row.map(({ error }) => error))),
  };
}
