import { columnMoments } from '@prodrome/numerics';
import {
  changeMemory,
  dataQualityIndex,
  segmentRanges,
  type Dqi,
  type MemoryCandidate,
  type MemoryChange,
  type ProposalContext,
  type Rows,
} from '@prodrome/sdk';
import { createEstimator } from './estimator.ts';
import { deviations, type MsetModel } from './model.ts';
import { deviationFactor, similarity, similarityLimit } from './similarity.ts';

/** A deviation that has risen this many times in a row is taken for a growing fault. */
const GROWTH_STEPS = 3;

export function applyChange(model: MsetModel, change: MemoryChange): MsetModel {
  const memory = changeMemory(model.memory, change);
  const sourceRows = new Int32Array(memory.count).fill(-1);
  sourceRows.set(model.sourceRows.filter((_, slot) => !change.drop.includes(slot)));
  return { ...model, memory, sourceRows, estimator: createEstimator(memory.values, model.tagScales.length) };
}

const exceeds = (a: Dqi, b: Dqi): boolean =>
  a.sign === b.sign ? a.sign * a.log10 > b.sign * b.log10 : a.sign > b.sign;

/** Tells whether a row's DQI is over the largest in the memory. */
function dqiGate({ memory, tagScales }: MsetModel): (row: Float64Array) => boolean {
  const width = tagScales.length;
  const { means } = columnMoments(memory.values, width);
  const threshold = Array.from({ length: memory.count }, (_, slot) =>
    dataQualityIndex(memory.values.subarray(slot * width, (slot + 1) * width), means),
  ).reduce((most, dqi) => (exceeds(dqi, most) ? dqi : most));
  return (row) => exceeds(dataQualityIndex(row, means), threshold);
}

/** The published policy: each admitted row displaces the oldest, and later rows meet the changed memory. */
export function proposeByDqi(model: MsetModel, recent: Rows, context: ProposalContext): MemoryCandidate[] {
  const { limitRule, warningCoefficient, deviationLimit } = model.params;
  const width = model.tagScales.length;
  const worstHealthy = context.limit / (limitRule === 'similarity' ? deviationFactor(warningCoefficient) : 1);
  const slots = [...model.memory.times.keys()];
  const oldestFirst = slots.toSorted((a, b) => model.memory.times[a] - model.memory.times[b]);
  const candidates: MemoryCandidate[] = [];
  let current = model;
  let addsInformation = dqiGate(current);

  for (const { start, end } of segmentRanges(recent)) {
    let previous = Infinity;
    let rises = 0;
    for (
      let row = start;
      row < end && candidates.length < Math.min(context.maxRows, oldestFirst.length);
      row++
    ) {
      const values = recent.values.subarray(row * width, (row + 1) * width);
      const [deviation] = deviations(current.estimator, model.tagScales, values).statistic;
      rises = deviation > previous ? rises + 1 : 0;
      previous = deviation;
      const likeness = similarity(deviation, worstHealthy);
      const healthy =
        likeness > similarityLimit(warningCoefficient) &&
        deviation < deviationLimit * worstHealthy &&
        rises < GROWTH_STEPS;
      if (context.barred[row] || !healthy || !addsInformation(values)) continue;

      const oldest = oldestFirst[candidates.length];
      candidates.push({
        row,
        reason: 'It looks healthy, and its DQI is over the largest in the memory.',
        replaces: { row: oldest, reason: 'It is the oldest row in the memory.' },
        measures: { Similarity: likeness, Deviation: deviation },
      });
      const add = { count: 1, values, times: recent.times.subarray(row, row + 1) };
      current = applyChange(current, { add, drop: [slots.indexOf(oldest)] });
      slots.splice(slots.indexOf(oldest), 1);
      addsInformation = dqiGate(current);
    }
  }
  if (candidates.length === 0) context.notice('No healthy row has a DQI over the largest in the memory.');
  return candidates;
}
