import { multiply, transpose } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { transientCount, type Drivers } from './model.ts';

const { min, max, floor } = Math;

function project(weights: Float64Array, { values, tags }: Rows): Float64Array {
  return weights.length === 0 ? weights : multiply(values, transpose(weights, tags.length), tags.length);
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
