import { evenlySpaced, gatherRows, median, multiply } from '@prodrome/numerics';
import { sliceRows, type FitContext, type HeldOutBlock, type Rows, type Scores } from '@prodrome/sdk';
import { roundingVariance } from './doubt.ts';
import { chooseMemory } from './memory.ts';
import type { AutoModel, Wanderer } from './model.ts';
import { meanOf, PARTS, partsOf, productsOf } from './moments.ts';
import { calibrateMotion, innovationsOf, type Innovations, type MotionInput } from './motion.ts';
import {
  choosePenalty,
  describeRegression,
  heldOutResiduals,
  poseProblem,
  residualsOf,
  slopesOf,
  solveWeights,
  type Penalty,
  type Problem,
} from './regression.ts';
import { scoreAuto } from './score.ts';
import { plainPrecision, trimmed, trustOf } from './spread.ts';
import { breaksOf, stepsOf } from './steps.ts';
import { calibrateView, spreadsOf, type Spread, type ViewInput } from './views.ts';
import { fitWanderer, wanders } from './wander.ts';

/** Rows scored before a held-out block, so that its lags and fast averages have settled. */
const LEAD_IN_ROWS = 400;
const TRUST_ROWS = 16_000;

const columnOf = (table: Float64Array, width: number, column: number): Float64Array =>
  new Float64Array(table.length / width).map((_, row) => table[row * width + column]);

/** All that is learned from the history, before any limit is set. */
interface Study {
  readonly problem: Problem;
  readonly penalty: Penalty;
  readonly wanderers: Wanderer[];
  readonly longest: number;
  readonly input: ViewInput & MotionInput;
  readonly spreads: Spread[];
  readonly innovations: Innovations;
}

/** Takes each wandering tag's level out of the residuals, in place. */
function settle(
  residuals: Float64Array,
  { breaks, trust, floors }: Omit<MotionInput, 'rows'>,
  intervalMs: number,
): Wanderer[] {
  const width = floors.length;
  const count = residuals.length / width;
  const precision = plainPrecision(floors, count)(meanOf(productsOf(residuals, residuals, count), trust));
  const deviationsOf = (column: number, from: Float64Array): Float64Array =>
    multiply(
      residuals,
      from.slice(column * width, (column + 1) * width).map((value) => value / from[column * (width + 1)]),
      width,
    );
  const found = [...floors.keys()].filter((column) =>
    wanders(columnOf(residuals, width, column), deviationsOf(column, precision), floors[column]),
  );
  // Drifts that only happen to run side by side explain nothing, so each is measured against the settled tags.
  const apart = floors.map((floor, column) => (found.includes(column) ? 1e6 : floor));
  const settled = plainPrecision(apart, count)(meanOf(productsOf(residuals, residuals, count), trust));
  const fits = found.map((column) => fitWanderer(column, deviationsOf(column, settled), breaks, intervalMs));
  for (const { wanderer, levels } of fits)
    levels.forEach((level, row) => (residuals[row * width + wanderer.column] -= level));
  return fits.map(({ wanderer }) => wanderer);
}

function study(rows: Rows, { contextTags, traits, alpha, progress }: FitContext): Study {
  const { tags, count } = rows;
  const width = tags.length;
  const context = [...tags.keys()].filter((column) => contextTags.includes(tags[column]));
  const steps = stepsOf(rows, NaN);
  const breaks = breaksOf(rows, steps);
  const intervalMs = median(steps.filter((step, row) => !breaks[row] && step > 0)) || 1;
  const floors = Float64Array.from(tags, (_, column) => roundingVariance(traits?.[column].resolution ?? 0));
  const toPrecision = plainPrecision(floors, count);

  const problem = poseProblem(rows, context, steps, intervalMs);
  progress(0.2);
  const rough = solveWeights(
    problem,
    [1e-3, 1e-3],
    Array.from({ length: PARTS }, () => 1),
  );
  const trust = trustOf(
    gatherRows(
      residualsOf(problem, () => rough),
      width,
      evenlySpaced(count, TRUST_ROWS),
    ),
    width,
    toPrecision,
  );
  const penalty = choosePenalty(problem, trust);
  const residuals = heldOutResiduals(problem, penalty, trust);
  progress(0.4);
  const mayRoam = tags.map(
    (_, column) => context.length > 0 || (traits?.[column].harmful ?? 'both') !== 'both',
  );
  const common = { breaks, trust, floors, context, mayRoam, alpha };
  const wanderers = settle(residuals, common, intervalMs);
  const { table: calm, longest } = trimmed(residuals, width, trust, toPrecision);
  const input = {
    ...common,
    rows,
    width,
    intervalMs,
    residuals,
    calm,
    slopes: slopesOf(problem, trust),
    isBlamed: tags.map((_, column) => !context.includes(column) || traits?.[column].isFound === true),
  };
  progress(0.6);
  return {
    problem,
    penalty,
    wanderers,
    longest,
    input,
    spreads: spreadsOf(input),
    innovations: innovationsOf(input),
  };
}

export function fitAuto(rows: Rows, headroom: number, context: FitContext): AutoModel {
  const { problem, penalty, wanderers, longest, input, spreads, innovations } = study(rows, context);
  if (wanderers.length > 0) {
    const names = wanderers.map(({ column }) => rows.tags[column]).join(', ');
    context.notice(
      `These tags drifted through the training rows in a way that the others do not explain, so only a step or a larger drift will alarm: ${names}. A longer history makes them more sensitive.`,
    );
  }
  context.progress(0.8);
  return {
    width: input.width,
    intervalMs: input.intervalMs,
    headroom,
    harmless: rows.tags.map(
      (_, column) => ({ high: -1, low: 1, both: 0 })[context.traits?.[column].harmful ?? 'both'],
    ),
    regression: describeRegression(problem, penalty, input.trust),
    wanderers,
    longest,
    views: spreads.map((spread, index) => calibrateView(spread, index, input)),
    motion: calibrateMotion(innovations, input),
    memory: chooseMemory(rows),
  };
}

/** Scores each block with a regression and covariances that lack its part of the history. */
export function heldOutAuto(
  model: AutoModel,
  rows: Rows,
  blocks: readonly HeldOutBlock[],
  context: FitContext,
): Scores {
  const { problem, penalty, input, spreads, innovations } = study(rows, {
    ...context,
    progress: (share) => context.progress(share / 2),
  });
  const statistic = new Float64Array(rows.count).fill(NaN);
  const [expected, contributions] = [0, 1].map(() => new Float64Array(rows.values.length));
  blocks.forEach(({ start, end, barred }, index) => {
    context.progress(0.5 + (0.5 * index) / blocks.length);
    const trust = partsOf(rows.count).map((part, at) =>
      part.end > barred.start && part.start < barred.end ? 0 : input.trust[at],
    );
    const blind: AutoModel = {
      ...model,
      regression: { ...model.regression, weights: solveWeights(problem, penalty, trust) },
      views: model.views.map((view, at) => ({
        ...view,
        precision: spreads[at].toPrecision(meanOf(spreads[at].products, trust)),
      })),
      motion: { ...model.motion, precision: innovations.toPrecision(meanOf(innovations.products, trust)) },
    };
    const { state } = scoreAuto(blind, sliceRows(rows, Math.max(0, start - LEAD_IN_ROWS), start));
    const scores = scoreAuto(blind, sliceRows(rows, start, end), state);
    statistic.set(scores.statistic, start);
    expected.set(scores.expected, start * model.width);
    contributions.set(scores.contributions ?? [], start * model.width);
  });
  return { statistic, expected, contributions };
}
