import { trainModel, withLaterSettings } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import { defineTask } from '../../platform/compute/task.ts';
import type { Recipe } from '../models/recipe.ts';
import { type Trained, fingerprintOf, toTrained } from './trained.ts';

export default defineTask<{ recipe: Recipe; source: RowSource; rows: Rows }, Trained>(
  import.meta.url,
  async ({ recipe, source, rows }, { detectors, progress }) => {
    const detector = (await detectors()).get(recipe.detector);
    const [params, settings] = [recipe.params, withLaterSettings(recipe.settings)];
    const labels = Object.fromEntries(source.tags.map((tag) => [tag.name, tag]));
    return toTrained(
      detector,
      trainModel({ detector, params, settings, rows, labels, onProgress: progress }),
      fingerprintOf(rows),
    );
  },
);
