// The paper tunes its two counts on labelled faults. Healthy rows have none, so faults are put in.
import { evenlySpaced, createRandom, gatherRows, kdeQuantile } from '@prodrome/numerics';
import type { Curve, FitContext, Rows } from '@prodrome/sdk';
import { barFolds } from '../neighbours/leave-out.ts';
import { fitKns, scoreKns, type Counts } from './model.ts';

const SEARCHED_ROWS = 5000;
const TRIAL_ROWS = 1000;
const FOLDS = 5;
/** Fault sizes in standard deviations, over a range so wide that some are always missed and some always caught. */
const SMALLEST_FAULT = 0.25;
const LARGEST_FAULT = 16;

const SEARCHES = [
  { name: 'kNormalise', title: 'Neighbours for normalising', values: [3, 5, 10, 15, 20, 30] },
  { name: 'k', title: 'Neighbours for density', values: [5, 10, 15, 25, 40, 60] },
] as const;

/** Each row with one tag shifted up or down. */
function injectFaults(healthy: Float64Array, width: number, seed: number): Float64Array {
  const random = createRandom(seed);
  const faulty = healthy.slice();
  for (let start = 0; start < faulty.length; start += width) {
    const size = SMALLEST_FAULT * (LARGEST_FAULT / SMALLEST_FAULT) ** random.uniform();
    faulty[start + random.int(width)] += random.int(2) ? size : -size;
  }
  return faulty;
}

/** Chooses one count and then the other, each to miss the fewest faults at the model's false alarm rate. */
export function searchCounts(
  rows: Rows,
  given: Counts,
  context: FitContext,
): { counts: Counts; curves: Curve[] } {
  const width = rows.tags.length;
  const reference = gatherRows(rows.values, width, evenlySpaced(rows.count, SEARCHED_ROWS));
  const count = reference.length / width;
  const trials = evenlySpaced(count, TRIAL_ROWS);
  const folds = context.calibration === 'held-out' ? FOLDS : count;
  const barred = barFolds(trials, count, folds);
  // Held-out blocks leave fewer rows to find neighbours among.
  const mostNeighbours = Math.floor(count / 2);
  const healthy = gatherRows(reference, width, trials);
  const faulty = injectFaults(healthy, width, context.seed);

  function missedShare(counts: Counts): number {
    const fit = fitKns(reference, width, counts);
    const score = (queries: Float64Array): Float64Array =>
      scoreKns(fit, reference, queries, { barred }).statistic;
    const limit = kdeQuantile(score(healthy), 1 - context.alpha);
    return score(faulty).filter((statistic) => statistic <= limit).length / trials.length;
  }

  let counts = {
    kNormalise: Math.min(given.kNormalise, mostNeighbours),
    k: Math.min(given.k, mostNeighbours),
  };
  const curves = SEARCHES.map(({ name, title, values }, turn) => {
    const x = [...new Set([...values, counts[name]])]
      .filter((value) => value <= mostNeighbours)
      .sort((a, b) => a - b);
    const y = x.map((value, index) => {
      context.progress((turn + index / x.length) / SEARCHES.length);
      return missedShare({ ...counts, [name]: value });
    });
    const fewest = Math.min(...y);
    if (y[x.indexOf(counts[name])] > fewest) counts = { ...counts, [name]: x[y.indexOf(fewest)] };
    return { title, xLabel: 'Neighbours', yLabel: 'Share of trial faults missed', x, y };
  });
  const thinned = count < rows.count ? ` It used ${count} evenly spaced rows of ${rows.count}.` : '';
  context.notice(
    `The search chose ${counts.kNormalise} neighbours for normalising and ${counts.k} for density.${thinned}`,
  );
  return { counts, curves };
}
