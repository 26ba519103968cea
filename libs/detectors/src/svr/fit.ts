import { evenlySpaced, gatherRows, standardDeviation } from '@prodrome/numerics';
import {
  segmentRanges,
  type FitContext,
  type HeldOutBlock,
  type RowRange,
  type Rows,
  type Scores,
} from '@prodrome/sdk';
import { fitUnitScale, toUnit } from '../common/unit-scale.ts';
import { fitBand } from './band.ts';
import { epsilonFromComplexity } from './complexity.ts';
import { layouts, problemOf } from './layout.ts';
import type { SvrModel, TargetModel } from './model.ts';
import type { SvrParams } from './params.ts';
import { fitRegression, residuals, subProblem } from './regression.ts';
import { scoreSvr } from './score.ts';
import { gridSearch, splitRows } from './search.ts';
import type { Problem } from './smo.ts';

const DEFAULT_ROWS = 2000;
const FEWEST_DEFAULT_ROWS = 500;
const TARGETS_AT_FULL_SIZE = 8;
/** The grid is searched on this share of the rows that the final fit may use. */
const SEARCH_SHARE = 0.25;
const FEWEST_SEARCH_ROWS = 200;
const BAND_ROWS = 4000;
/** About the paper's own ε, as a share of the target's range. */
const MAX_EPSILON = 0.04;
/** For a target whose range is stretched by a few spikes. */
const MAX_EPSILON_DEVIATIONS = 0.2;

const thin = (rows: readonly number[], limit: number): number[] =>
  evenlySpaced(rows.length, limit).map((place) => rows[place]);

/** A fit takes time as the square of its rows, so this holds the total steady as targets are added. */
function defaultRows(targetCount: number): number {
  const share = Math.sqrt(Math.min(1, TARGETS_AT_FULL_SIZE / targetCount));
  return Math.max(FEWEST_DEFAULT_ROWS, Math.round(DEFAULT_ROWS * share));
}

function cappedEpsilon(problem: Problem, segments: readonly RowRange[]): number {
  const cap = Math.min(MAX_EPSILON, MAX_EPSILON_DEVIATIONS * standardDeviation(problem.targets));
  const epsilon = problem.width > 0 ? epsilonFromComplexity(problem, segments) : NaN;
  return epsilon < cap ? epsilon : cap;
}

export function fitSvr(rows: Rows, params: SvrParams, context: FitContext): SvrModel {
  const width = rows.tags.length;
  const plans = layouts(rows.tags, params, context.contextTags);
  const maxRows = params.maxRows ?? defaultRows(plans.length);
  if (rows.count > maxRows) {
    context.notice(
      `SVR was fitted on ${maxRows} of the ${rows.count} training rows, spread evenly over time.`,
    );
  }
  const scale = fitUnitScale(rows.values, width);
  const unit = toUnit(rows.values, scale);
  const split = splitRows(rows.count, context);
  const searchRows = Math.max(FEWEST_SEARCH_ROWS, Math.round(SEARCH_SHARE * maxRows));

  const targets = plans.map((layout, index): TargetModel => {
    const heartbeat = (): void => context.progress(index / plans.length);
    heartbeat();
    const name = rows.tags[layout.target];
    const problem = problemOf(unit, width, layout);
    const part = (from: readonly number[], limit: number): Problem => subProblem(problem, thin(from, limit));
    const epsilon = params.epsilon ?? cappedEpsilon(problem, segmentRanges(rows));
    const search = gridSearch(
      part(split.training, searchRows),
      part(split.validation, searchRows),
      epsilon,
      params,
      heartbeat,
    );
    const trial = fitRegression(part(split.training, maxRows), search.best, { heartbeat }).regression;
    const band = fitBand(
      residuals(trial, part(split.validation, BAND_ROWS)),
      params.limitRule,
      context.alpha,
    );
    const { regression } = fitRegression(
      subProblem(problem, evenlySpaced(rows.count, maxRows)),
      search.best,
      { heartbeat },
    );
    if (!regression.converged)
      context.notice(`The fit for ${name} stopped before it settled. Try a lower cost.`);
    return { ...layout, name, search, regression, band };
  });
  return { limitRule: params.limitRule, neighbours: params.neighbours, maxRows, scale, targets };
}

/** Fits again for each block, but keeps the scaling, the bands and the result of the search. */
export function heldOutScores(
  model: SvrModel,
  rows: Rows,
  blocks: readonly HeldOutBlock[],
  context: FitContext,
): Scores {
  const width = rows.tags.length;
  const unit = toUnit(rows.values, model.scale);
  const statistic = new Float64Array(rows.count).fill(NaN);
  const expected = new Float64Array(rows.values.length).fill(NaN);
  const contributions = expected.slice();
  blocks.forEach(({ start, end, barred }, block) => {
    const allowed = [...rows.times.keys()].filter((row) => row < barred.start || row >= barred.end);
    if (allowed.length === 0) return;
    const training = gatherRows(unit, width, thin(allowed, model.maxRows));
    const targets = model.targets.map((target, index) => {
      const heartbeat = (): void => context.progress((block + index / model.targets.length) / blocks.length);
      const { regression } = fitRegression(problemOf(training, width, target), target.search.best, {
        heartbeat,
      });
      return { ...target, regression };
    });
    const scores = scoreSvr({ ...model, targets }, rows.values.subarray(start * width, end * width));
    statistic.set(scores.statistic, start);
    expected.set(scores.expected, start * width);
    contributions.set(scores.contributions, start * width);
  });
  return { statistic, expected, contributions };
}
