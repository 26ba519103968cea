import {
  evenlySpaced,
  farthestRows,
  gatherRows,
  multiply,
  nearestNeighbours,
  pickColumns,
} from '@prodrome/numerics';
import { changeMemory, type MemoryChange, type Rows } from '@prodrome/sdk';
import { changeReference } from '../neighbours/reference.ts';
import type { AutoModel, Memory } from './model.ts';

const { exp, max, min } = Math;

export const MEMORY_CAPACITY = 2000;
const TYPICAL_ROWS = 760;
const RARE_ROWS = 240;
const POOL_ROWS = 8000;
/** Enough learned rows for their own noise to average out. */
const NEIGHBOURS = 16;
/** What a learned row teaches fades over this distance in the context, in standard deviations. */
const REACH = 0.5;

/** Rows spread evenly in time, and some from the spots that those miss, such as a rare operating mode. */
export function chooseMemory({ values, count, tags, times }: Rows): Memory {
  const width = tags.length;
  let rows = evenlySpaced(count, count <= TYPICAL_ROWS + RARE_ROWS ? count : TYPICAL_ROWS);
  if (rows.length < count) {
    const poolRows = evenlySpaced(count, POOL_ROWS);
    const pool = gatherRows(values, width, poolRows);
    const gaps = nearestNeighbours(pool, gatherRows(values, width, rows), width, 1).squared;
    const rare = farthestRows(pool, width, gaps, RARE_ROWS / 4, 0);
    const around = nearestNeighbours(gatherRows(pool, width, rare), pool, width, 4).indices;
    rows = [...new Set([...rows, ...Array.from(around, (place) => poolRows[place])])].sort((a, b) => a - b);
  }
  return {
    count: rows.length,
    values: gatherRows(values, width, rows),
    times: gatherRows(times, 1, rows),
    learned: new Float64Array(),
  };
}

/** The change's extras are the added rows' residuals. Their conditions count as trained from now on. */
export function learn(model: AutoModel, change: MemoryChange): AutoModel {
  const { memory, regression, width } = model;
  const { add, extras = new Float64Array(add.values.length) } = change;
  const trained = memory.count - memory.learned.length / width;
  const { values: learned } = changeMemory(
    { count: memory.count - trained, values: memory.learned, times: memory.times.subarray(trained) },
    { add: { ...add, values: extras }, drop: change.drop.map((row) => row - trained) },
  );
  const reach = (from: Float64Array, pick: (...values: number[]) => number): Float64Array =>
    from.map((bound, driver) =>
      pick(bound, ...add.times.map((_, row) => add.values[row * width + regression.context[driver]])),
    );
  return {
    ...model,
    memory: { ...changeReference(memory, change, 1), learned },
    regression: { ...regression, lows: reach(regression.lows, min), highs: reach(regression.highs, max) },
  };
}

/**
 * Takes out of the residuals, in place, what memory updates have taught: the mean residual of the learned rows in
 * the nearest conditions, or as much of it as fits. So the level that training saw stays healthy too.
 */
export function recall(
  { memory, regression, width, views }: AutoModel,
  rows: Rows,
  residuals: Float64Array,
): void {
  const count = memory.learned.length / width;
  if (count === 0) return;
  const { context } = regression;
  const columns = context.length > 0 ? context : [...rows.tags.keys()];
  const nearest = min(NEIGHBOURS, count);
  const learned = pickColumns(memory.values.subarray((memory.count - count) * width), width, columns);
  const { indices, squared } = nearestNeighbours(
    pickColumns(rows.values, width, columns),
    learned,
    columns.length,
    nearest,
  );
  const offsets = new Float64Array(residuals.length);
  for (let slot = 0; slot < indices.length; slot++) {
    const offset = Math.floor(slot / nearest) * width;
    for (let column = 0; column < width; column++)
      offsets[offset + column] += memory.learned[indices[slot] * width + column] / nearest;
  }
  const pulls = multiply(offsets, views[0].precision, width);
  for (let row = 0; row < rows.count; row++) {
    let [along, length] = [0, 1e-12];
    for (let cell = row * width; cell < (row + 1) * width; cell++) {
      along += pulls[cell] * residuals[cell];
      length += pulls[cell] * offsets[cell];
    }
    const nearness = context.length > 0 ? exp(-((squared[row * nearest] / REACH ** 2) ** 2)) : 1;
    // Noise takes half of the rows past the learned level, and up to one deviation of that is taken out too.
    const share = min(nearness * (1 + 1 / Math.sqrt(1 + length)), max(0, along / length));
    for (let cell = row * width; cell < (row + 1) * width; cell++) residuals[cell] -= share * offsets[cell];
  }
}
