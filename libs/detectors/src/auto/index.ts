/**
 * The default detector. A regression on the context tags and their past says what each tag should read. What is left
 * is averaged over rows, minutes, hours and days, and in each average every tag is judged against the others. A tag
 * that has moved is taken out of their evidence. Two fast views also judge all tags together, and a third judges
 * how restless they are.
 *
 *     prodrome detect --context Load --train healthy.csv --data week.csv
 *
 * Its parts are Hawkins, "Multivariate Quality Control Based on Regression-Adjusted Variables", Technometrics 33,
 * 1991; Lowry et al., "A Multivariate Exponentially Weighted Moving Average Control Chart", Technometrics 34, 1992;
 * and Alcala and Qin, "Reconstruction-based contribution for process monitoring", Automatica 45, 2009.
 */
import { defineDetector } from '@prodrome/sdk';
import { z } from 'zod';
import { smallestDrifts } from './drifts.ts';
import { fitAuto, heldOutAuto } from './fit.ts';
import { learn, MEMORY_CAPACITY } from './memory.ts';
import type { AutoModel } from './model.ts';
import { regress, scoreAuto } from './score.ts';
import { newState, type AutoState } from './state.ts';
import { stepsOf } from './steps.ts';
import { isV1, memoryV1, scoreV1, type V1Model, type V1State } from './v1/index.ts';

const MIN_ROWS = 20;

const autoParams = z.strictObject({
  headroom: z.number().min(1).max(10).default(1.5).meta({
    title: 'Headroom',
    description:
      'The alarm threshold is this many times as far out as healthy rows peaked in training. At 1, a model on one-minute rows raises some false alarms every week.',
  }),
});

export const auto = defineDetector<
  z.output<typeof autoParams>,
  AutoModel | V1Model,
  AutoState | V1State | undefined
>({
  manifest: {
    id: 'auto',
    name: 'Automatic',
    description:
      'Watches each tag for sudden changes, slow drifts and unusual movement, allowing for load, weather and thermal lag. Choose it unless you have a reason not to.',
    version: '2.0.0',
    scoresMajors: [1],
    sdk: '^0.1.0',
    params: autoParams,
    capabilities: { usesHistory: true, judgesTags: true },
  },
  minRows: () => MIN_ROWS,
  fit: (rows, { headroom }, context) => fitAuto(rows, headroom, context),
  score: (model, rows, state) =>
    isV1(model)
      ? scoreV1(model, rows, state as V1State | undefined)
      : scoreAuto(model, rows, state as AutoState | undefined),
  heldOut: (model, rows, blocks, context) => heldOutAuto(model as AutoModel, rows, blocks, context),
  limit: ({ headroom }) => headroom,
  smallestDrifts: (model, overMs, limit) => (isV1(model) ? undefined : smallestDrifts(model, overMs, limit)),
  memory: {
    view: ({ memory: { count, values, times } }) => ({ count, values, times, capacity: MEMORY_CAPACITY }),
    extras: (model, recent) =>
      isV1(model)
        ? memoryV1.extras(model, recent)
        : regress(model, recent, stepsOf(recent, NaN), newState(model).lags),
    apply: (model, change) => (isV1(model) ? memoryV1.apply(model, change) : learn(model, change)),
  },
});
