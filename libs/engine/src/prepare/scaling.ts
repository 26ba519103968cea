import type { Rows } from '@prodrome/sdk';
import type { Scaling } from '../model.ts';
import type { Selection } from './gaps.ts';

/** Far beyond any limit, yet small enough that no detector's squares overflow. */
const MAX_Z = 1e6;

/** The selected rows as the detector sees them. `rows` has the model's tags. */
export function scaleSelection(scaling: Scaling, rows: Rows, { sources, segmentStarts }: Selection): Rows {
  const { tags, columns, means, deviations } = scaling;
  const width = columns.length;
  const values = new Float64Array(sources.length * width);
  const times = new Float64Array(sources.length);
  for (let row = 0; row < sources.length; row++) {
    const offset = sources[row] * rows.tags.length;
    times[row] = rows.times[sources[row]];
    for (let column = 0; column < width; column++) {
      const z = (rows.values[offset + columns[column]] - means[column]) / deviations[column];
      values[row * width + column] = z > MAX_Z ? MAX_Z : z < -MAX_Z ? -MAX_Z : z;
    }
  }
  return { tags, count: sources.length, values, times, segmentStarts };
}

export function columnOf(values: Float64Array, width: number, column: number): Float64Array {
  const result = new Float64Array(values.length / width);
  for (let row = 0; row < result.length; row++) result[row] = values[row * width + column];
  return result;
}
