import { trainModel, withLaterSettings } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { Recipe } from '../models/recipe.ts';
import { type Trained, fingerprintOf, toTrained } from './trained.ts';

export default defineTask<{ recipe: Recipe; rows: Rows }, Trained>(
  import.meta.url,
  async ({ recipe, rows }, { detectors, progress }) => {
    const detector = (await detectors()).get(recipe.detector);
    const [params, settings] = [recipe.params, withLaterSettings(recipe.settings)];
    return toTrained(
      detector,
      trainModel({ detector, params, settings, rows, onProgress: progress }),
      fingerprintOf(rows),
    );
  },
);
