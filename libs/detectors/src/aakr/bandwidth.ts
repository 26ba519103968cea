import { evenlySpaced, createRandom, gatherRows, kernelAverages } from '@prodrome/numerics';
import type { Curve, FitContext } from '@prodrome/sdk';
import { barFolds } from '../neighbours/leave-out.ts';

const FOLDS = 10;
const NARROWEST = 0.01;
const WIDEST = 2;
const COARSE_STEPS = 7;
const COARSE_RATIO = (WIDEST / NARROWEST) ** (1 / COARSE_STEPS);
const FINE_STEPS = 4;
const MOST_WIDENINGS = 4;
/** A smaller gain at the edge of the range is the flat end of the curve. */
const GAIN_WORTH_WIDENING = 1e-4;
/** Rows to validate on: as many as these multiplications allow, within bounds. */
const VALIDATION = { work: 1e9, fewest: 400, most: 2000 };

interface Trial {
  readonly bandwidth: number;
  readonly error: number;
}

/** Returns a way to measure the mean squared error of several bandwidths over one pass of distances. */
function crossValidation(
  values: Float64Array,
  width: number,
  context: FitContext,
): (bandwidths: number[]) => Trial[] {
  const count = values.length / width;
  // Stretches of shuffled rows are the paper's random folds.
  const reference =
    context.calibration === 'in-sample'
      ? gatherRows(values, width, createRandom(context.seed).shuffle(evenlySpaced(count, count)))
      : values;
  const { work, fewest, most } = VALIDATION;
  const rows = evenlySpaced(count, Math.min(most, Math.max(fewest, Math.floor(work / values.length))));
  if (rows.length < count)
    context.notice(`The bandwidth was cross-validated on ${rows.length} evenly spaced rows.`);
  const queries = gatherRows(reference, width, rows);
  const barred = barFolds(rows, count, FOLDS);
  let passes = 0;

  return (bandwidths) => {
    const left = 2 ** -passes++;
    const progress = (fraction: number): void => context.progress(1 - left * (1 - fraction / 2));
    const estimates = kernelAverages(queries, reference, width, bandwidths, { barred, progress });
    return bandwidths.map((bandwidth, index) => {
      let sum = 0;
      for (let row = 0; row < rows.length; row++) {
        const start = (row * bandwidths.length + index) * width;
        for (let tag = 0; tag < width; tag++)
          sum += (queries[row * width + tag] - estimates[start + tag]) ** 2;
      }
      return { bandwidth, error: sum / rows.length };
    });
  };
}

const best = (trials: Trial[]): Trial =>
  trials.reduce((least, trial) => (trial.error <= least.error ? trial : least));

/** The bandwidth with the least cross-validated error, found coarse to fine. */
export function chooseBandwidth(
  values: Float64Array,
  width: number,
  context: FitContext,
): { bandwidth: number; curve: Curve } {
  const measure = crossValidation(values, width, context);
  const trials: Trial[] = [];
  function add(from: number, steps: number[]): void {
    trials.push(...measure(steps.map((step) => from * COARSE_RATIO ** step)));
    trials.sort((a, b) => a.bandwidth - b.bandwidth);
  }

  add(NARROWEST, evenlySpaced(COARSE_STEPS + 1, Infinity));
  for (let widening = 0; widening < MOST_WIDENINGS; widening++) {
    const edge = best(trials);
    const outward = edge === trials[0] ? -1 : edge === trials.at(-1) ? 1 : 0;
    const inner = trials[trials.indexOf(edge) - outward];
    if (edge.error >= inner.error * (1 - GAIN_WORTH_WIDENING)) break;
    add(edge.bandwidth, [outward, 2 * outward]);
  }
  const fine = Array.from({ length: FINE_STEPS - 1 }, (_, step) => (step + 1) / FINE_STEPS);
  add(
    best(trials).bandwidth,
    fine.flatMap((step) => [-step, step]),
  );

  const curve = {
    title: 'Choice of bandwidth',
    xLabel: 'Bandwidth (standard deviations)',
    yLabel: 'Cross-validated squared error',
    x: trials.map(({ bandwidth }) => bandwidth),
    y: trials.map(({ error }) => error),
  };
  return { bandwidth: best(trials).bandwidth, curve };
}
