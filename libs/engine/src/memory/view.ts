import { columnMoments, covariance, evenlySpaced, symmetricEigen } from '@prodrome/numerics';
import {
  InputError,
  type Detector,
  type MemoryRows,
  type MemoryUpdates,
  type MemoryView,
} from '@prodrome/sdk';
import { callDetector, detectorError } from '../detector-calls.ts';
import type { ScoringModel } from '../model.ts';
import type { MemoryMap, MemoryRow } from './types.ts';

const DEFAULT_MAP_ROWS = 2000;

export function updatesOf(detector: Detector): MemoryUpdates<unknown> {
  if (detector.memory) return detector.memory;
  throw new InputError(
    `Detector "${detector.manifest.id}" has no memory to update. Train the model again to teach it new rows.`,
  );
}

export function readMemory(detector: Detector, model: ScoringModel): MemoryView {
  if (detector.manifest.id !== model.detector.id) {
    throw new InputError(`The model was trained with "${model.detector.id}", not "${detector.manifest.id}".`);
  }
  const view = callDetector(detector, 'memory.view', () => updatesOf(detector).view(model.fitted));
  const isWhole =
    view?.count > 0 &&
    view.values?.length === view.count * model.scaling.tags.length &&
    view.times?.length === view.count;
  if (!isWhole)
    throw detectorError(detector, 'returned no rows, or rows of the wrong size, from memory.view.');
  return view;
}

/** The positions of the rows that an earlier memory does not hold. */
export function learnedSince(memory: MemoryRows, earlier: MemoryRows): number[] {
  const held = new Set(earlier.times);
  return [...memory.times.keys()].filter((row) => !held.has(memory.times[row]));
}

export interface Chart {
  readonly means: Float64Array;
  readonly axes: MemoryMap['axes'];
  /** One of these z-scored rows, in the tags' own units and on the axes. */
  place(rows: MemoryRows, row: number): Pick<MemoryRow, 'time' | 'values' | 'point'>;
}

export function createChart({ scaling }: ScoringModel, memory: MemoryRows): Chart {
  const width = scaling.tags.length;
  const { means } = columnMoments(memory.values, width);
  const { values: variances, vectors } = symmetricEigen(covariance(memory.values, width), width);
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  const axes = [0, 1].map((axis) => ({
    share: variances[axis] > 0 ? variances[axis] / total : 0,
    loadings: scaling.tags.map((_, tag) => vectors[axis * width + tag] ?? 0),
  }));
  return {
    means,
    axes,
    place(rows, row) {
      const scaled = [...rows.values.subarray(row * width, (row + 1) * width)];
      const [x, y] = axes.map(({ loadings }) =>
        scaled.reduce((sum, z, tag) => sum + loadings[tag] * (z - means[tag]), 0),
      );
      const values = scaled.map((z, tag) => scaling.means[tag] + z * scaling.deviations[tag]);
      return { time: rows.times[row], values, point: [x, y] };
    },
  };
}

/**
 * The model's memory in the tags' own units. A large one is thinned to about `maxRows`, but keeps every row that
 * was learned `since` an earlier version.
 */
export function viewMemory(
  detector: Detector,
  model: ScoringModel,
  { since, maxRows = DEFAULT_MAP_ROWS }: { since?: ScoringModel; maxRows?: number } = {},
): MemoryMap {
  const memory = readMemory(detector, model);
  const chart = createChart(model, memory);
  const learned = new Set(since ? learnedSince(memory, readMemory(detector, since)) : []);
  const shown = [...new Set([...evenlySpaced(memory.count, maxRows), ...learned])].sort((a, b) => a - b);
  return {
    tags: model.scaling.tags,
    count: memory.count,
    capacity: memory.capacity ?? null,
    axes: chart.axes,
    rows: shown.map((index) => ({ index, ...chart.place(memory, index), learned: learned.has(index) })),
  };
}
