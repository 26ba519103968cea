import {
  covariance,
  evenlySpaced,
  gatherRows,
  queryBlocks,
  solve,
  squaredDistances,
} from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import type { Peers } from '../model.ts';

const COVARIANCE_ROWS = 5000;
const MAX_ANCHORS = 400;
const NEAREST_ANCHORS = 8;
/** Coarse sensors give equal distances. The earlier anchor wins those, whatever the rounding. */
const TIE = 1e-9;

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

function regress({ precision }: Peers, out: number[], width: number): Regression {
  const present = Array.from({ length: width }, (_, column) => column).filter(
    (column) => !out.includes(column),
  );
  const block = (across: number[]): Float64Array =>
    Float64Array.from(out.flatMap((row) => across.map((column) => precision[row * width + column])));
  const [own, across] = [block(out), block(present)];
  const gains =
    out.length > 1 && present.length > 0
      ? solve(own, across, out.length)
      : across.map((cell) => cell / own[0]);
  return { out, present, gains: gains.map((gain) => -gain) };
}

/** The mean of the anchors nearest in the tags present. `squared` was measured with the others at zero. */
function nearestCentre(anchors: Float64Array, squared: Float64Array, out: readonly number[]): Float64Array {
  const width = anchors.length / squared.length;
  const size = Math.min(NEAREST_ANCHORS, squared.length);
  const distances = new Float64Array(size).fill(Infinity);
  const offsets = new Int32Array(size);
  for (let anchor = 0, offset = 0; anchor < squared.length; anchor++, offset += width) {
    let distance = squared[anchor];
    for (let index = 0; index < out.length; index++) distance -= anchors[offset + out[index]] ** 2;
    const toBeat = distance + TIE * (1 + distance);
    if (toBeat >= distances[size - 1]) continue;
    let slot = size - 1;
    for (; slot > 0 && distances[slot - 1] > toBeat; slot--) {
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

function estimate(row: Float64Array, centre: Float64Array, { out, present, gains }: Regression): void {
  out.forEach((column, position) => {
    let value = centre[column];
    for (let index = 0; index < present.length; index++)
      value += gains[position * present.length + index] * (row[present[index]] - centre[present[index]]);
    row[column] = value;
  });
}

/**
 * Estimates each value marked in `filled`, in place. The nearest healthy rows find the operating mode, and a
 * linear regression covers the rest of the way, so the estimate follows curves and still extrapolates.
 */
export function fillFromPeers(peers: Peers, rows: Rows, filled: Uint8Array): void {
  const { anchors } = peers;
  const width = rows.tags.length;
  const anchorCount = anchors.length / width;
  const wanting: { row: number; regression: Regression }[] = [];
  const regressions = new Map<string, Regression>();
  for (let next = filled.indexOf(1); next >= 0;) {
    const row = Math.floor(next / width);
    const out: number[] = [];
    for (; next >= 0 && next < (row + 1) * width; next = filled.indexOf(1, next + 1)) {
      out.push(next % width);
      rows.values[next] = 0;
    }
    const key = out.join();
    const regression = regressions.get(key) ?? regress(peers, out, width);
    regressions.set(key, regression);
    wanting.push({ row, regression });
  }
  for (const { start, end } of queryBlocks(wanting.length, anchorCount)) {
    const block = wanting.slice(start, end);
    const squared = squaredDistances(
      gatherRows(
        rows.values,
        width,
        block.map(({ row }) => row),
      ),
      anchors,
      width,
    );
    block.forEach(({ row, regression }, index) => {
      const own = squared.subarray(index * anchorCount, (index + 1) * anchorCount);
      estimate(rows.values.subarray(row * width), nearestCentre(anchors, own, regression.out), regression);
    });
  }
}
