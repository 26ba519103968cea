import { columnsOf, multiply } from '@prodrome/numerics';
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
  sampleResiduals,
  slopesOf,
  solveWeights,
  type Penalty,
  type Problem,
} from './regression.ts';
import { scoreAuto } from './score.ts';
import { plainPrecision, trimmed, trustOf } from './spread.ts';
import { breaksOf, stepsOf, usualStep } from './steps.ts';
import { calibrateView, spreadsOf, type Spread, type ViewInput } from './views.ts';
import { fitWanderer, wandering } from './wander.ts';

/** Rows scored before a held-out block, so that its lags and fast averages have settled. */
const LEAD_IN_ROWS = 400;
const TRUST_ROWS = 16_000;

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
  const among = (columns: number[], table: Float64Array): number[] => {
    const wanders = wandering(
      table,
      columns.map((column) => floors[column]),
    );
    return columns.filter((_, place) => wanders[place]);
  };
  const suspects = among([...floors.keys()], residuals);
  if (suspects.length === 0) return [];
  const moments = meanOf(productsOf(residuals, residuals, count), trust);
  const deviationsOf = (columns: number[], variances: Float64Array): Float64Array => {
    const precision = plainPrecision(variances, count)(moments);
    const weights = Array.from(floors.keys()).flatMap((other) =>
      columns.map((column) => precision[column * width + other] / precision[column * (width + 1)]),
    );
    return multiply(residuals, Float64Array.from(weights), width);
  };
  const found = among(suspects, deviationsOf(suspects, floors));
  if (found.length === 0) return [];
  // Drifts that only happen to run side by side explain nothing, so each is measured against the settled tags.
  const apart = floors.map((floor, column) => (found.includes(column) ? 1e6 : floor));
  const fits = columnsOf(deviationsOf(found, apart), found.length).map((deviations, place) =>
    fitWanderer(found[place], deviations, breaks, intervalMs),
  );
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
  const intervalMs = usualStep(steps, breaks);
  const floors = Float64Array.from(tags, (_, column) => roundingVariance(traits?.[column].resolution ?? 0));
  const toPrecision = plainPrecision(floors, count);

  const problem = poseProblem(rows, context, steps, intervalMs);
  progress(0.2);
  const rough = solveWeights(
    problem,
    [1e-3, 1e-3],
    Array.from({ length: PARTS }, () => 1),
  );
  const trust = trustOf(sampleResiduals(problem, rough, TRUST_ROWS), width, toPrecision);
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

/** The study behind a fit, which its held-out scores need again. It is large, so it lasts no longer than its rows. */
const studies = new WeakMap<Rows, { model: AutoModel; studied: Study }>();

function takeStudy(model: AutoModel, rows: Rows): Study | undefined {
  const kept = studies.get(rows);
  studies.delete(rows);
  return kept?.model === model ? kept.studied : undefined;
}

export function fitAuto(rows: Rows, headroom: number, context: FitContext): AutoModel {
  const studied = study(rows, context);
  const { problem, penalty, wanderers, longest, input, spreads, innovations } = studied;
  if (wanderers.length > 0) {
    const names = wanderers.map(({ column }) => rows.tags[column]).join(', ');
    context.notice(
      `These tags drifted through the training rows in a way that the others do not explain, so only a step or a larger drift will alarm: ${names}. A longer history makes them more sensitive.`,
    );
  }
  context.progress(0.8);
  const model = {
    width: input.width,
    intervalMs: input.intervalMs,
    headroom,
    harmless: rows.tags.map(
      (_, column) => ({ high: -1, low: 1, both: 0 })[context.traits?.[column].harmful ?? 'both'],
    ),
    regression: describeRegression(problem, penalty, input),
    wanderers,
    longest,
    views: spreads.map((spread, index) => calibrateView(spread, index, input)),
    motion: calibrateMotion(innovations, input),
    memory: chooseMemory(rows),
  };
  if (context.calibration === 'held-out') studies.set(rows, { model, studied });
  return model;
}

/** Scores each block with a regression and covariances that lack its part of the history. */
export function heldOutAuto(
  model: AutoModel,
  rows: Rows,
  blocks: readonly HeldOutBlock[],
  context: FitContext,
): Scores {
  const { problem, penalty, input, spreads, innovations } =
    takeStudy(model, rows) ??
    study(rows, {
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
