/**
 * Scores the models that `auto` 1.x trained, exactly as it did. Nothing here trains, and nothing here may change:
 * stored versions depend on every digit. It takes from each row the mean of its nearest memory rows, and measures
 * what is left by three Mahalanobis distances: of the row, of its average over 10 rows, and of its innovations.
 */
import type { MemoryUpdates } from '@prodrome/sdk';
import { transientsOf } from './drivers.ts';
import { reviseMemory } from './memory.ts';
import type { AutoModel as V1Model } from './model.ts';
import { newHistory, startsOf } from './vectors.ts';

export { scoreAuto as scoreV1, type AutoState as V1State } from './score.ts';
export type { V1Model };

export const isV1 = (model: object): model is V1Model => 'gauges' in model;

export const memoryV1: Required<Pick<MemoryUpdates<V1Model>, 'extras' | 'apply'>> = {
  extras: (model, recent) =>
    transientsOf(model.drivers, recent, startsOf(recent, true), newHistory(model).averages),
  apply: (model, change) => ({ ...model, memory: reviseMemory(model.memory, change) }),
};
