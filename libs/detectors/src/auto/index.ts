import { quantile } from '@prodrome/numerics';
import { defineDetector } from '@prodrome/sdk';
import { z } from 'zod';
import { transientsOf } from './drivers.ts';
import { fitAuto, heldOutAuto } from './fit.ts';
import { reviseMemory } from './memory.ts';
import type { AutoModel } from './model.ts';
import { scoreAuto, type AutoState } from './score.ts';
import { newHistory, startsOf } from './vectors.ts';

const MIN_ROWS = 20;
const MEMORY_CAPACITY = 2000;

const autoParams = z.strictObject({
  headroom: z.number().min(1).max(10).default(1.5).meta({
    title: 'Headroom',
    description:
      'The limit is this many times the score that healthy rows exceed at the false alarm rate. At 1, a model on one-minute rows raises some false alarms every week.',
  }),
});

export const auto = defineDetector<z.output<typeof autoParams>, AutoModel, AutoState | undefined>({
  manifest: {
    id: 'auto',
    name: 'Automatic',
    description:
      'Watches for sudden changes, slow drifts and unusual movement, allowing for load, weather and thermal lag. Choose it unless you have a reason not to.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: autoParams,
    capabilities: { usesHistory: true },
  },
  minRows: () => MIN_ROWS,
  fit: (rows, { headroom }, context) => fitAuto(rows, headroom, context),
  score: scoreAuto,
  heldOut: heldOutAuto,
  limit: ({ headroom }, healthy, alpha) => headroom * Math.max(0.5, quantile(healthy, 1 - alpha)),
  memory: {
    view: ({ memory: { count, values, times } }) => ({ count, values, times, capacity: MEMORY_CAPACITY }),
    extras: (model, recent) =>
      transientsOf(model.drivers, recent, startsOf(recent, true), newHistory(model).averages),
    apply: (model, change) => ({ ...model, memory: reviseMemory(model.memory, change) }),
  },
});
