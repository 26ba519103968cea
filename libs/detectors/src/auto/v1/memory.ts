import { nearestNeighbours, queryBlocks } from '@prodrome/numerics';
import { changeMemory, type MemoryChange } from '@prodrome/sdk';
import { changeReference } from '../../neighbours/reference.ts';
import type { Memory } from './model.ts';

const { min, exp } = Math;

const NEIGHBOURS = 32;
/** Weights fade on the scale of this neighbour's distance, so it takes that many rows to make a spot familiar. */
const QUORUM = 4;
const FADE = 3;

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
