import { gatherRows } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Scaling } from '../model.ts';
import type { Selection } from './gaps.ts';

/** Far beyond any limit, yet small enough that no detector's squares overflow. */
const MAX_Z = 1e6;

/** Rows of a block, which stays in the processor's cache while each of its columns is written. */
const BLOCK_ROWS = 128;

const bounded = (z: number): number => (Math.abs(z) > MAX_Z ? Math.sign(z) * MAX_Z : z);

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
      values[row * width + column] = bounded(z);
    }
  }
  return { tags, count: sources.length, values, times, segmentStarts };
}

/** The same from one array a tag. */
export function scaleColumns(
  { tags, columns, means, deviations }: Scaling,
  byTag: readonly Float64Array[],
  times: Float64Array,
  { sources, segmentStarts }: Selection,
): Rows {
  const [count, width] = [sources.length, columns.length];
  const values = new Float64Array(count * width);
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = Math.min(count, start + BLOCK_ROWS);
    for (let column = 0; column < width; column++) {
      const [own, mean, deviation] = [byTag[columns[column]], means[column], deviations[column]];
      for (let row = start; row < end; row++)
        values[row * width + column] = bounded((own[sources[row]] - mean) / deviation);
    }
  }
  return { tags, count, values, times: gatherRows(times, 1, sources), segmentStarts };
}
