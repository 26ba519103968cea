import { decodeModel, scoreRows } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';
import type { Recipe } from '../models/recipe.ts';
import { type Trained, sha256, toTrained } from './trained.ts';

export default defineTask<Uint8Array, { recipe: Recipe; trained: Trained }>(
  import.meta.url,
  async (file, { detectors }) => {
    const model = decodeModel(file);
    const detector = (await detectors()).get(model.detector.id);
    const { tags, params, settings, profiles } = model;
    // One row shows now, and not when it is live, that the installed detector can use the file.
    const values = Float64Array.from(profiles, ({ mean }) => mean);
    scoreRows(detector, model, { tags, count: 1, values, times: Float64Array.of(0), segmentStarts: [0] });
    const intervalMs = Math.max(1, Math.round(model.intervalMs));
    return {
      recipe: {
        tags: [...tags],
        intervalMs,
        detector: model.detector.id,
        params: params as object,
        settings,
      },
      trained: { ...toTrained(detector, model, sha256(file)), file },
    };
  },
);
