/**
 * Time-space neighbourhood standardisation with the local outlier factor. A row is standardised by the
 * surroundings of the healthy rows at the same point of a run, and then scored by LOF. So it catches readings that
 * are healthy in themselves but come at the wrong time.
 *
 *     prodrome detect --detector tsns-lof --param phase=segment --train healthy.csv --data week.csv
 *
 * Feng et al., "Time-space neighborhood standardization-local outlier factor based fault detection for complex
 * process", Control Theory & Applications 37(3), 2020. Our departures from it are in docs/reproduction.md.
 */
import { nearestNeighbours, type SearchOptions } from '@prodrome/numerics';
import { defineDetector, type Curve, type FitContext } from '@prodrome/sdk';
import { stage } from '../common/stage.ts';
import { fitDensities, outlierFactors, ownNeighbours, type Densities } from '../neighbours/density.ts';
import { barRange } from '../neighbours/leave-out.ts';
import { referenceFrom } from '../neighbours/reference.ts';
import { tsnsLofParams, type TsnsLofParams } from './params.ts';
import { findRuns, phaseRule, phasesOf, type PhaseRule, type PhaseState } from './phase.ts';
import { searchCounts } from './search.ts';
import { standardise, standardiseOwn, type Standardiser } from './standardise.ts';
import { describeSurroundings, surroundingsWithout } from './surroundings.ts';
import { MOST_RUNS_TRIED, orderRun, withoutRows } from './timeline.ts';

interface TsnsLofModel extends Standardiser, Densities {
  readonly rule: PhaseRule;
  readonly spaceNeighbours: number;
  readonly spreadFloor: number;
  /** The standardised training rows. */
  readonly reference: Float64Array;
  readonly curves: Curve[];
}

const mostNeighbours = (params: TsnsLofParams): number =>
  Math.max(params.timeNeighbours, params.spaceNeighbours, params.k);

function noteRuns(count: number, context: FitContext): void {
  if (count > MOST_RUNS_TRIED) {
    context.notice(
      `Of the ${count} training runs, each row is tried against at most ${MOST_RUNS_TRIED}, evenly spaced.`,
    );
  } else if (count === 1 && context.calibration === 'held-out') {
    context.notice(
      'There is one training run, so held-out rows are compared with other phases of it. If the tags change much through a run, the alarm threshold is too high: train on several runs, or calibrate in-sample.',
    );
  }
}

function factors(model: TsnsLofModel, standardised: Float64Array, options?: SearchOptions): Float64Array {
  return outlierFactors(
    model,
    nearestNeighbours(standardised, model.reference, model.width, model.k, options),
  );
}

export const tsnsLof = defineDetector<TsnsLofParams, TsnsLofModel, PhaseState | undefined>({
  manifest: {
    id: 'tsns-lof',
    name: 'TSNS-LOF',
    description:
      'Compares each row with healthy rows at the same point of a run. For start-ups, batches and daily cycles, where a reading can be right at one moment and wrong at another.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: tsnsLofParams,
    capabilities: { usesHistory: true, holdOutSegments: true },
  },

  minRows: (params) => mostNeighbours(params) + 1,

  fit(rows, params, context) {
    const { values } = referenceFrom(rows, mostNeighbours(params));
    const width = rows.tags.length;
    const rule = phaseRule(params, rows.tags);
    const { phases } = phasesOf(rule, rows);
    const runs = findRuns(rows, phases).map((run) => orderRun(run, phases));
    noteRuns(runs.length, context);

    const { spreadFloor } = params;
    const { timeNeighbours, spaceNeighbours, curves } = params.search
      ? searchCounts({ ...params, values, width }, runs, phases, stage(context, 0, 0.2))
      : { ...params, curves: [] };
    const own = ownNeighbours(values, width, spaceNeighbours, stage(context, 0.2, 0.4).progress);
    const surroundings = describeSurroundings({ values, width, spaceNeighbours, spreadFloor }, own);
    const standardiser = { ...surroundings, width, timeNeighbours, runs };
    const reference = standardiseOwn(standardiser, values, [...phases.keys()], phases).standardised;
    const densities = fitDensities(
      ownNeighbours(reference, width, params.k, stage(context, 0.4, 1).progress),
      false,
    );
    return { ...standardiser, ...densities, rule, spaceNeighbours, spreadFloor, reference, curves };
  },

  score(model, rows, before) {
    const { phases, state } = phasesOf(model.rule, rows, before);
    const { standardised, ...rest } = standardise(model, rows.values, phases);
    return { ...rest, statistic: factors(model, standardised), contributions: standardised, state };
  },

  heldOut(model, rows, blocks, context) {
    const { width } = model;
    const { phases } = phasesOf(model.rule, rows);
    const space = { ...model, values: rows.values.slice() };
    const own = ownNeighbours(space.values, width, model.spaceNeighbours, stage(context, 0, 0.1).progress);
    const statistic = new Float64Array(rows.count).fill(NaN);
    const expected = new Float64Array(rows.values.length);
    const contributions = new Float64Array(rows.values.length);
    blocks.forEach(({ start, end, barred }, index) => {
      const runs = withoutRows(model.runs, barred);
      if (runs.length === 0) return;
      const standardiser = { ...model, ...surroundingsWithout(space, own, model, barred), runs };
      const block = standardise(
        standardiser,
        rows.values.subarray(start * width, end * width),
        phases.subarray(start, end),
      );
      const scores = factors(model, block.standardised, {
        barred: barRange(end - start, barred),
        progress: (fraction) => context.progress(0.1 + (0.9 * (index + fraction)) / blocks.length),
      });
      statistic.set(
        scores.map((score, row) => (block.outsideTraining[row] ? NaN : score)),
        start,
      );
      expected.set(block.expected, start * width);
      contributions.set(block.standardised, start * width);
    });
    return { statistic, expected, contributions };
  },

  inSample(model, rows, { progress }) {
    const { phases } = phasesOf(model.rule, rows);
    const { expected, standardised } = standardiseOwn(model, rows.values, [...phases.keys()], phases);
    const own = ownNeighbours(model.reference, model.width, model.k, progress);
    return { statistic: outlierFactors(model, own), expected, contributions: standardised };
  },

  curves: ({ curves }) => curves,
});
