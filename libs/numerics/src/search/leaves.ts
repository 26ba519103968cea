import { partition } from '../partition.ts';
import { AXES, LEAF_FLOATS, LEAF_ROWS } from '../simd/layout.ts';

const { ceil } = Math;

/** Rows looked at to choose the axis of a split. */
const SPREAD_SAMPLE = 48;

function widestAxis(rows: Int32Array, positions: Float64Array): number {
  const step = ceil(rows.length / SPREAD_SAMPLE);
  let widest = 0;
  let widestSpread = 0;
  for (let axis = 0; axis < AXES; axis++) {
    let count = 0;
    let sum = 0;
    let squares = 0;
    for (let slot = 0; slot < rows.length; slot += step, count++) {
      const value = positions[rows[slot] * AXES + axis];
      sum += value;
      squares += value * value;
    }
    const spread = squares - (sum * sum) / count;
    if (spread > widestSpread) [widest, widestSpread] = [axis, spread];
  }
  return widest;
}

/** Reorders the rows as a k-d tree would, so that each run of LEAF_ROWS lies close together. */
export function sortIntoLeaves(
  rows: Int32Array,
  positions: Float64Array,
  keys = new Float64Array(rows.length),
): void {
  if (rows.length <= LEAF_ROWS) return;
  const axis = widestAxis(rows, positions);
  for (let slot = 0; slot < rows.length; slot++) keys[slot] = positions[rows[slot] * AXES + axis];
  const middle = LEAF_ROWS * ceil(rows.length / LEAF_ROWS / 2);
  partition(keys.subarray(0, rows.length), middle, rows);
  sortIntoLeaves(rows.subarray(0, middle), positions, keys);
  sortIntoLeaves(rows.subarray(middle), positions, keys);
}

/** Each leaf's box and mean, in code units. */
export function describeLeaves(rows: Int32Array, positions: Float64Array, scale: number): Float32Array {
  const leaves = new Float32Array(ceil(rows.length / LEAF_ROWS) * LEAF_FLOATS);
  for (let start = 0, leaf = 0; start < rows.length; start += LEAF_ROWS, leaf += LEAF_FLOATS) {
    const members = rows.subarray(start, start + LEAF_ROWS);
    for (let axis = 0; axis < AXES; axis++) {
      let low = positions[members[0] * AXES + axis];
      let high = low;
      let sum = 0;
      for (let member = 0; member < members.length; member++) {
        const value = positions[members[member] * AXES + axis];
        if (value < low) low = value;
        if (value > high) high = value;
        sum += value;
      }
      leaves[leaf + axis] = low * scale;
      leaves[leaf + AXES + axis] = high * scale;
      leaves[leaf + 2 * AXES + axis] = (sum / members.length) * scale;
    }
  }
  return leaves;
}
