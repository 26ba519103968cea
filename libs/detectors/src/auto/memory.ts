import { evenlySpaced, farthestRows, gatherRows, nearestNeighbours, queryBlocks } from '@prodrome/numerics';
import { changeMemory, type MemoryChange, type RowRange, type Rows } from '@prodrome/sdk';
import { changeReference } from '../neighbours/reference.ts';
import type { Memory } from './model.ts';

const { min, exp } = Math;

const TYPICAL_ROWS = 760;
const RARE_SPOTS = 60;
const POOL_ROWS = 8000;
const NEIGHBOURS = 32;
/** Weights fade on the scale of this neighbour's distance, so it takes that many rows to make a spot familiar. */
const QUORUM = 4;
const FADE = 3;

/** Rows spread evenly in time, and a few around each spot that those miss, such as a rare operating mode. */
export function chooseMemoryRows({ values, count, tags }: Rows): number[] {
  const width = tags.length;
  if (count <= TYPICAL_ROWS + RARE_SPOTS * QUORUM) return evenlySpaced(count, count);
  const typical = evenlySpaced(count, TYPICAL_ROWS);
  const poolRows = evenlySpaced(count, POOL_ROWS);
  const pool = gatherRows(values, width, poolRows);
  const gaps = nearestNeighbours(pool, gatherRows(values, width, typical), width, 1).squared;
  const spots = farthestRows(pool, width, gaps, RARE_SPOTS, 0);
  const around = nearestNeighbours(gatherRows(pool, width, spots), pool, width, QUORUM).indices;
  return [...new Set([...typical, ...Array.from(around, (place) => poolRows[place])])].sort((a, b) => a - b);
}

const transientWidth = ({ transients, count }: Memory): number => transients.length / count;

/** Learned rows come without their past, so they count as steady. */
export function reviseMemory(memory: Memory, change: MemoryChange): Memory {
  const steady = new Float64Array(change.add.count * transientWidth(memory));
  const transients = changeMemory(
    { ...memory, values: memory.transients },
    { ...change, add: { ...change.add, values: steady } },
  );
  return { ...changeReference(memory, change, QUORUM), transients: transients.values };
}

/** The memory without the rows taken from a range of the training rows. */
export function memoryWithout(
  memory: Memory,
  memoryRows: readonly number[],
  { start, end }: RowRange,
): Memory {
  const kept = [...memoryRows.keys()].filter(
    (place) => memoryRows[place] < start || memoryRows[place] >= end,
  );
  return pickMemory(memory, kept);
}

export function pickMemory(from: Memory, rows: readonly number[]): Memory {
  return {
    count: rows.length,
    values: gatherRows(from.values, from.values.length / from.count, rows),
    times: Float64Array.from(rows, (row) => from.times[row]),
    transients: gatherRows(from.transients, transientWidth(from), rows),
  };
}

/**
 * Each row, then its transients, less the weighted mean of the most similar memory rows. That takes out operating
 * modes and curved relations, and leaves what a Gaussian can describe.
 */
export function residualsOf(memory: Memory, values: Float64Array, transients: Float64Array): Float64Array {
  const width = memory.values.length / memory.count;
  const extra = transientWidth(memory);
  const size = width + extra;
  const k = min(NEIGHBOURS, memory.count);
  const residuals = new Float64Array((values.length / width) * size);
  const centre = new Float64Array(size);
  const { values: held, transients: heldTransients } = memory;
  for (const { start, end } of queryBlocks(values.length / width, 4 * k)) {
    const { indices, squared } = nearestNeighbours(
      values.subarray(start * width, end * width),
      held,
      width,
      k,
    );
    for (let row = start; row < end; row++) {
      const first = (row - start) * k;
      const reach = FADE * squared[first + min(QUORUM, k) - 1] + 1e-9;
      let total = 0;
      centre.fill(0);
      for (let slot = first; slot < first + k; slot++) {
        const weight = exp((squared[first] - squared[slot]) / reach);
        const neighbour = indices[slot];
        total += weight;
        for (let column = 0; column < width; column++)
          centre[column] += weight * held[neighbour * width + column];
        for (let column = 0; column < extra; column++)
          centre[width + column] += weight * heldTransients[neighbour * extra + column];
      }
      for (let column = 0; column < size; column++) {
        const own = column < width ? values[row * width + column] : transients[row * extra + column - width];
        residuals[row * size + column] = own - centre[column] / total;
      }
    }
  }
  return residuals;
}
