import { covariance, evenlySpaced, gatherRows, solve } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Peers } from '../model.ts';

const COVARIANCE_ROWS = 5000;
const MAX_ANCHORS = 400;
const NEAREST_ANCHORS = 8;

export function fitPeers({ values, count, tags }: Rows): Peers {
  const width = tags.length;
  const matrix = covariance(gatherRows(values, width, evenlySpaced(count, COVARIANCE_ROWS)), width);
  const identity = new Float64Array(width * width);
  // The ridge grows as rows get scarce, and keeps twin tags from making the matrix singular.
  const ridge = 1e-5 + (0.1 * width * width) / (count * count);
  for (let column = 0; column < width; column++) {
    matrix[column * width + column] += ridge;
    identity[column * width + column] = 1;
  }
  return {
    precision: solve(matrix, identity, width),
    anchors: gatherRows(values, width, evenlySpaced(count, MAX_ANCHORS)),
  };
}

interface Regression {
  readonly out: readonly number[];
  readonly present: readonly number[];
  /** `out` × `present`. */
  readonly gains: Float64Array;
}

function regress({ precision }: Peers, mask: Uint8Array): Regression {
  const width = mask.length;
  const columns = Array.from(mask.keys());
  const out = columns.filter((column) => mask[column]);
  const present = columns.filter((column) => !mask[column]);
  const block = (across: number[]): Float64Array =>
    Float64Array.from(out.flatMap((row) => across.map((column) => precision[row * width + column])));
  const gains = present.length > 0 ? solve(block(out), block(present), out.length) : new Float64Array();
  return { out, present, gains: gains.map((gain) => -gain) };
}

function nearestCentre(anchors: Float64Array, row: Float64Array, present: readonly number[]): Float64Array {
  const width = row.length;
  const size = Math.min(NEAREST_ANCHORS, anchors.length / width);
  const distances = new Float64Array(size).fill(Infinity);
  const offsets = new Int32Array(size);
  for (let offset = 0; offset < anchors.length; offset += width) {
    const worst = distances[size - 1];
    let distance = 0;
    for (let index = 0; index < present.length && distance < worst; index++) {
      const difference = row[present[index]] - anchors[offset + present[index]];
      distance += difference * difference;
    }
    if (distance >= worst) continue;
    let slot = size - 1;
    for (; slot > 0 && distances[slot - 1] > distance; slot--) {
      distances[slot] = distances[slot - 1];
      offsets[slot] = offsets[slot - 1];
    }
    distances[slot] = distance;
    offsets[slot] = offset;
  }
  const centre = new Float64Array(width);
  for (const offset of offsets) {
    for (let column = 0; column < width; column++) centre[column] += anchors[offset + column] / size;
  }
  return centre;
}

/**
 * Estimates each value marked in `filled`, in place. The nearest healthy rows find the operating mode, and a
 * linear regression covers the rest of the way, so the estimate follows curves and still extrapolates.
 */
export function fillFromPeers(peers: Peers, rows: Rows, filled: Uint8Array): void {
  const width = rows.tags.length;
  const regressions = new Map<string, Regression>();
  for (let next = filled.indexOf(1); next >= 0;) {
    const offset = next - (next % width);
    const mask = filled.subarray(offset, offset + width);
    const key = mask.join('');
    const regression = regressions.get(key) ?? regress(peers, mask);
    regressions.set(key, regression);
    const { out, present, gains } = regression;
    const row = rows.values.subarray(offset, offset + width);
    const centre = nearestCentre(peers.anchors, row, present);
    out.forEach((column, position) => {
      let estimate = centre[column];
      for (let index = 0; index < present.length; index++) {
        estimate += gains[position * present.length + index] * (row[present[index]] - centre[present[index]]);
      }
      row[column] = estimate;
    });
    next = filled.indexOf(1, offset + width);
  }
}
