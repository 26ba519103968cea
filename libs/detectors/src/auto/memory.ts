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

/** The change's extras are the learned rows' transients. */
export function reviseMemory(memory: Memory, change: MemoryChange): Memory {
  const added = change.extras ?? new Float64Array(change.add.count * transientWidth(memory));
  const transients = changeMemory(
    { ...memory, values: memory.transients },
    { ...change, add: { ...change.add, values: added } },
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

function addRow(sums: Float64Array, table: Float64Array, row: number, weight: number): void {
  const { length } = sums;
  for (let column = 0, cell = row * length; column < length; column++) sums[column] += weight * table[cell++];
}

function weigh(squared: Float64Array, first: number, weights: Float64Array): void {
  const reach = FADE * squared[first + min(QUORUM, weights.length) - 1] + 1e-9;
  let total = 0;
  for (let rank = 0; rank < weights.length; rank++)
    total += weights[rank] = exp((squared[first] - squared[first + rank]) / reach);
  for (let rank = 0; rank < weights.length; rank++) weights[rank] /= total;
}

/**
 * Each row, then its transients, less the weighted mean of the most similar memory rows. That takes out operating
 * modes and curved relations, and leaves what a Gaussian can describe.
 */
export function residualsOf(memory: Memory, values: Float64Array, transients: Float64Array): Float64Array {
  const own = new Float64Array(memory.values.length / memory.count);
  const moving = new Float64Array(transientWidth(memory));
  const weights = new Float64Array(min(NEIGHBOURS, memory.count));
  const [width, size, k] = [own.length, own.length + moving.length, weights.length];
  const residuals = new Float64Array((values.length / width) * size);
  for (const { start, end } of queryBlocks(values.length / width, 4 * k)) {
    const { indices, squared } = nearestNeighbours(
      values.subarray(start * width, end * width),
      memory.values,
      width,
      k,
    );
    for (let row = start, slot = 0; row < end; row++) {
      weigh(squared, slot, weights);
      addRow(own.fill(0), values, row, 1);
      addRow(moving.fill(0), transients, row, 1);
      for (let rank = 0; rank < k; rank++, slot++) {
        addRow(own, memory.values, indices[slot], -weights[rank]);
        addRow(moving, memory.transients, indices[slot], -weights[rank]);
      }
      residuals.set(own, row * size);
      residuals.set(moving, row * size + width);
    }
  }
  return residuals;
}
