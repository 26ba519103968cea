/**
 * The multivariate state estimation technique. A small memory D of healthy rows spans the machine's states. With K
 * the distances among them and f a row's distances to them, the estimate is fᵀK⁻¹D, and the score is the row's
 * weighted distance from it.
 *
 *     prodrome detect --detector mset --param memoryRows=200 --train healthy.csv --data week.csv
 *
 * Guo et al., "An Adaptive Early Fault Detection Model of Induced Draft Fans Based on Multivariate State
 * Estimation Technique". Our departures from it are in docs/reproduction.md.
 */
import { gatherRows } from '@prodrome/numerics';
import { defineDetector, InputError, type FitContext, type Rows } from '@prodrome/sdk';
import { stage } from '../common/stage.ts';
import { tagColumn } from '../common/tag-column.ts';
import { createEstimator } from './estimator.ts';
import { selectGreedy } from './greedy.ts';
import { heldOutScores, inSampleScores } from './held-out.ts';
import { deviations, type MsetModel } from './model.ts';
import { msetParams, type MsetParams } from './params.ts';
import { deviationFactor } from './similarity.ts';
import { selectBySwarm } from './swarm.ts';
import { applyChange, proposeByDqi } from './update.ts';

const MIN_ROWS = 10;

function tagScales(tags: readonly string[], weights: MsetParams['weights']): Float64Array {
  const scales = new Float64Array(tags.length).fill(1);
  for (const [tag, weight] of Object.entries(weights))
    scales[tagColumn(tags, tag, 'weights')] = Math.sqrt(weight);
  if (scales.every((scale) => scale === 0)) {
    throw new InputError('The parameter "weights" is 0 for every tag. Give at least one tag a weight.');
  }
  return scales;
}

function selectMemory(
  rows: Rows,
  params: MsetParams,
  context: FitContext,
): { rows: number[]; history: number[] } {
  const width = rows.tags.length;
  // Memory rows say nothing about the limit, so at least half the rows stay outside.
  const size = Math.min(params.memoryRows, Math.floor(rows.count / 2));
  const bySwarm = params.selection === 'swarm';
  const greedy = selectGreedy(rows.values, width, size, stage(context, 0, bySwarm ? 0.2 : 1).progress);
  if (greedy.length < params.memoryRows) {
    const cause = greedy.length < size ? 'no more training rows differ' : 'that is half the training rows';
    context.notice(`The memory holds ${greedy.length} rows, not ${params.memoryRows}: ${cause}.`);
  }
  return bySwarm && greedy.length > 1
    ? selectBySwarm(rows.values, width, greedy, params, stage(context, 0.2, 1))
    : { rows: greedy, history: [] };
}

export const mset = defineDetector<MsetParams, MsetModel>({
  manifest: {
    id: 'mset',
    name: 'MSET',
    description:
      'Estimates each row from a small memory of healthy rows. Fast, suits equipment whose tags follow load, and can learn a new load range without training again.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: msetParams,
    capabilities: {},
  },

  minRows: () => MIN_ROWS,

  fit(rows, params, context) {
    const width = rows.tags.length;
    const scales = tagScales(rows.tags, params.weights);
    const selection = selectMemory(rows, params, context);
    const sourceRows = Int32Array.from(selection.rows).sort();
    const values = gatherRows(rows.values, width, sourceRows);
    return {
      params,
      tagScales: scales,
      memory: { count: sourceRows.length, values, times: gatherRows(rows.times, 1, sourceRows) },
      sourceRows,
      estimator: createEstimator(values, width),
      swarmHistory: selection.history,
    };
  },

  score: (model, rows) => ({
    ...deviations(model.estimator, model.tagScales, rows.values),
    state: undefined,
  }),
  heldOut: heldOutScores,
  inSample: inSampleScores,

  limit({ params }, healthy) {
    if (params.limitRule !== 'similarity') return undefined;
    const worst = healthy.reduce((most, deviation) => (deviation > most ? deviation : most), 0);
    return worst * deviationFactor(params.warningCoefficient);
  },

  curves: ({ swarmHistory: y }) =>
    y.length > 0 && y.every(Number.isFinite)
      ? [
          {
            title: 'Memory selection',
            xLabel: 'Swarm step',
            yLabel: 'Best index P (log10)',
            x: [...y.keys()],
            y,
          },
        ]
      : [],

  memory: {
    view: ({ memory, params }) => ({ ...memory, capacity: params.memoryRows }),
    apply: applyChange,
    propose: (model, recent, context) =>
      model.params.updatePolicy === 'dqi' ? proposeByDqi(model, recent, context) : undefined,
  },
});
