import { gatherRows, nearestNeighbours } from '@prodrome/numerics';
import type { Scores } from '@prodrome/sdk';
import { toUnit } from '../common/unit-scale.ts';
import { excursion } from './band.ts';
import { problemOf } from './layout.ts';
import type { SvrModel, TargetModel } from './model.ts';
import { residuals, type Regression } from './regression.ts';

// The neighbour search prepares its reference once for each array, so the same array must come back.
const supportTables = new WeakMap<Regression, Float64Array>();

/** Each support vector's inputs, then its target. */
function supportRows(regression: Regression, span: number): Float64Array {
  const known = supportTables.get(regression);
  if (known) return known;
  const { vectors, vectorTargets } = regression;
  const support = new Float64Array(vectorTargets.length * span);
  vectorTargets.forEach((target, vector) => {
    support.set(vectors.subarray(vector * (span - 1), (vector + 1) * (span - 1)), vector * span);
    support[(vector + 1) * span - 1] = target;
  });
  supportTables.set(regression, support);
  return support;
}

/** Each row less the mean of its nearest support vectors, over one model's inputs and target; 0 for other tags. */
function diagnose(model: TargetModel, unit: Float64Array, width: number, neighbours: number): Float64Array {
  const { vectorTargets, bias } = model.regression;
  const columns = [...model.inputs, model.target];
  const offsets = new Float64Array(unit.length);
  const k = Math.min(neighbours, vectorTargets.length);
  if (k === 0) return unit.map((value, cell) => (cell % width === model.target ? value - bias : 0));

  const span = columns.length;
  const support = supportRows(model.regression, span);
  const queries = problemOf(unit, width, { target: model.target, inputs: columns }).inputs;
  const { indices } = nearestNeighbours(queries, support, span, k);
  for (let row = 0; row < unit.length / width; row++) {
    for (let column = 0; column < span; column++) {
      let sum = 0;
      for (let slot = row * k; slot < (row + 1) * k; slot++) sum += support[indices[slot] * span + column];
      offsets[row * width + columns[column]] = queries[row * span + column] - sum / k;
    }
  }
  return offsets;
}

/**
 * The statistic is the furthest that any target's residual has gone towards its limit, which is at 1. That
 * target's support vectors give the diagnosis, and the expected values of the tags that are only inputs.
 */
export function scoreSvr({ scale, targets, neighbours }: SvrModel, values: Float64Array): Required<Scores> {
  const width = scale.lows.length;
  const unit = toUnit(values, scale);
  const statistic = new Float64Array(values.length / width);
  const worst = new Int32Array(statistic.length);
  const misses = targets.map((target, index) => {
    const miss = residuals(target.regression, problemOf(unit, width, target));
    for (let row = 0; row < miss.length; row++) {
      const reach = excursion(target.band, miss[row]);
      if (reach <= statistic[row]) continue;
      statistic[row] = reach;
      worst[row] = index;
    }
    return miss;
  });

  const contributions = new Float64Array(values.length);
  for (const [index, rows] of Map.groupBy(worst.keys(), (row) => worst[row])) {
    const offsets = diagnose(targets[index], gatherRows(unit, width, rows), width, neighbours);
    rows.forEach((row, place) =>
      contributions.set(offsets.subarray(place * width, (place + 1) * width), row * width),
    );
  }
  const expected = values.map((value, cell) => value - contributions[cell] * scale.spans[cell % width]);
  targets.forEach(({ target }, index) => {
    misses[index].forEach((miss, row) => {
      expected[row * width + target] = values[row * width + target] - miss * scale.spans[target];
    });
  });
  return { statistic, expected, contributions };
}
