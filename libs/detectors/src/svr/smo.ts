import { gatherRows } from '@prodrome/numerics';
import { ActiveSet } from './active-set.ts';
import { KernelCache } from './kernel-cache.ts';
import { kernelSums } from './kernel-sum.ts';

const TOLERANCE = 1e-3;
const CACHE_BYTES = 200 * 2 ** 20;
const MAX_STEPS_BETWEEN_SHRINKS = 1000;
/** Shrinking copies the active rows, which pays only when enough of them go. */
const WORTH_SHRINKING = 0.9;
const MAX_STEPS_PER_ROW = 1000;

export interface Problem {
  /** Row-major, `width` a row. */
  readonly inputs: Float64Array;
  readonly width: number;
  readonly targets: Float64Array;
}

export interface Hyperparameters {
  readonly cost: number;
  readonly epsilon: number;
  readonly gamma: number;
}

export interface SolverOptions {
  /** The solution for a smaller cost, to start from. */
  readonly start?: Float64Array;
  readonly cacheBytes?: number;
  /** Called now and then. It may throw, to cancel. */
  readonly heartbeat?: () => void;
}

export interface Solution {
  /** One a row; those that are not zero mark the support vectors. */
  readonly betas: Float64Array;
  readonly bias: number;
  readonly converged: boolean;
}

/** Every row's β and error as they stood when all rows were last active. */
interface Checkpoint {
  readonly betas: Float64Array;
  readonly errors: Float64Array;
}

/** Every row's error at these β, from the change in β since the checkpoint. Active rows' errors are known. */
function catchUp(
  { inputs, width }: Problem,
  gamma: number,
  since: Checkpoint,
  betas: Float64Array,
  active?: ActiveSet,
): Checkpoint {
  const errors = since.errors.slice();
  const known = new Uint8Array(betas.length);
  active?.members.forEach((row, place) => {
    known[row] = 1;
    errors[row] = active.errors[place];
  });
  const rows = [...betas.keys()];
  const stale = rows.filter((row) => !known[row]);
  const changed = rows.filter((row) => betas[row] !== since.betas[row]);
  const changes = Float64Array.from(changed, (row) => betas[row] - since.betas[row]);
  const sums = kernelSums(
    gatherRows(inputs, width, stale),
    gatherRows(inputs, width, changed),
    changes,
    width,
    gamma,
  );
  stale.forEach((row, index) => (errors[row] += sums[index]));
  return { betas: betas.slice(), errors };
}

/** Sequential minimal optimisation for ε-SVR with a Gaussian kernel, with shrinking. */
export function solveSvr(
  problem: Problem,
  { cost, epsilon, gamma }: Hyperparameters,
  options: SolverOptions = {},
): Solution {
  const count = problem.targets.length;
  const cache = new KernelCache(problem.inputs, problem.width, gamma, options.cacheBytes ?? CACHE_BYTES);
  const betas = options.start?.slice() ?? new Float64Array(count);
  const origin = { betas: new Float64Array(count), errors: problem.targets.map((target) => -target) };
  let checkpoint = catchUp(problem, gamma, origin, betas);
  let stepsLeft = MAX_STEPS_PER_ROW * count;

  for (let pass = 0; ; pass++) {
    let active = new ActiveSet(
      Int32Array.from(betas.keys()),
      betas.slice(),
      checkpoint.errors.slice(),
      cost,
      epsilon,
    );
    const converged = !(active.highest - active.lowest >= TOLERANCE);
    if (converged || stepsLeft <= 0) return { betas, bias: -(active.highest + active.lowest) / 2, converged };

    // The first pass stops early, so that rows set aside on rough evidence get a second look before the fine work.
    const goal = pass === 0 ? 10 * TOLERANCE : TOLERANCE;
    while (active.highest - active.lowest >= goal && stepsLeft > 0) {
      options.heartbeat?.();
      const places = active.placesInPlay();
      if (places.length < WORTH_SHRINKING * active.members.length) {
        const { members } = active;
        const kept = Int32Array.from(places, (place) => members[place]);
        active = new ActiveSet(
          kept,
          gatherRows(active.betas, 1, places),
          gatherRows(active.errors, 1, places),
          cost,
          epsilon,
        );
        cache.narrow(kept);
      }
      const burst = Math.min(count, MAX_STEPS_BETWEEN_SHRINKS);
      for (let step = 0; step < burst && active.highest - active.lowest >= goal; step++, stepsLeft--)
        active.step(cache);
      for (let place = 0; place < active.members.length; place++)
        betas[active.members[place]] = active.betas[place];
    }
    checkpoint = catchUp(problem, gamma, checkpoint, betas, active);
    cache.widen();
  }
}
