import {
  covariance,
  evenlySpaced,
  gatherRows,
  multiply,
  symmetricEigen,
  transpose,
} from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { transientCount, type Drivers } from './model.ts';
import { roundingVariance } from './rounding.ts';

const { min, max, sqrt, floor } = Math;

/**
 * Together they can mimic a thermal lag of a few rows up to about a hundred. Each needs a history long enough to
 * tell it from slow noise.
 */
const LAGS = [
  { lag: 4, leastRows: 100 },
  { lag: 16, leastRows: 400 },
  { lag: 64, leastRows: 3200 },
];
const MAX_AXES = 3;
const MAX_CONTEXT_DRIVERS = 8;
/** Drivers are held within their trained range and this share more, so a wild value leaves no long trail. */
const RANGE_MARGIN = 0.5;

function principalAxes(rows: Rows): Float64Array {
  const width = rows.tags.length;
  const axes = min(MAX_AXES, floor(width / 3));
  // A tag whose variance is all rounding drives nothing, and one flip of it would swing an axis.
  const counts = rows.tags.map((_, tag) => Number(roundingVariance(rows, tag) < 1));
  const matrix = covariance(gatherRows(rows.values, width, evenlySpaced(rows.count, 20_000)), width);
  const eigen = symmetricEigen(
    matrix.map((value, cell) => value * counts[cell % width] * counts[floor(cell / width)]),
    width,
  );
  return eigen.vectors
    .slice(0, axes * width)
    .map((weight, cell) => (weight * counts[cell % width]) / sqrt(max(1, eigen.values[floor(cell / width)])));
}

function project(weights: Float64Array, { values, tags }: Rows): Float64Array {
  return weights.length === 0 ? weights : multiply(values, transpose(weights, tags.length), tags.length);
}

export function fitDrivers(rows: Rows, context: readonly number[]): Drivers {
  const width = rows.tags.length;
  const tags = context.slice(0, MAX_CONTEXT_DRIVERS);
  const weights = tags.length > 0 ? new Float64Array(tags.length * width) : principalAxes(rows);
  tags.forEach((tag, driver) => (weights[driver * width + tag] = 1));
  const count = weights.length / width;
  const lows = new Float64Array(count).fill(Infinity);
  const highs = new Float64Array(count).fill(-Infinity);
  project(weights, rows).forEach((value, cell) => {
    lows[cell % count] = min(lows[cell % count], value);
    highs[cell % count] = max(highs[cell % count], value);
  });
  const margins = highs.map((high, driver) => RANGE_MARGIN * (high - lows[driver]));
  return {
    weights,
    lows: lows.map((low, driver) => low - margins[driver]),
    highs: highs.map((high, driver) => high + margins[driver]),
    tags,
    lags: LAGS.filter(({ leastRows }) => rows.count >= leastRows).map(({ lag }) => lag),
  };
}

/** Advances `averages`, which are laid out like one row of the result. */
export function transientsOf(
  drivers: Drivers,
  rows: Rows,
  starts: Uint8Array,
  averages: Float64Array,
): Float64Array {
  const { lows, highs, lags } = drivers;
  const size = transientCount(drivers);
  const transients = new Float64Array(rows.count * size);
  if (size === 0) return transients;
  const values = project(drivers.weights, rows);
  for (let row = 0; row < rows.count; row++) {
    for (let cell = 0; cell < size; cell++) {
      const driver = cell % lows.length;
      const value = min(highs[driver], max(lows[driver], values[row * lows.length + driver]));
      averages[cell] = starts[row]
        ? value
        : averages[cell] + (value - averages[cell]) / lags[floor(cell / lows.length)];
      transients[row * size + cell] = value - averages[cell];
    }
  }
  return transients;
}
