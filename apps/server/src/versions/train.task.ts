import { type TrainingReport, encodeModel, trainModel } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { createHash } from 'node:crypto';
import { defineTask } from '../compute/task.ts';
import type { Recipe } from '../models/recipe.ts';

export interface Trained {
  readonly file: Uint8Array;
  readonly detectorVersion: string;
  readonly fingerprint: string;
  readonly limit: number;
  readonly report: TrainingReport;
}

export function fingerprintOf({ tags, segmentStarts, times, values }: Rows): string {
  const hash = createHash('sha256')
    .update(JSON.stringify([tags, segmentStarts]))
    .update(times);
  // NaN has many bit patterns, and a missing value must always hash alike.
  return hash.update(values.map((value) => (Number.isNaN(value) ? Infinity : value))).digest('hex');
}

export default defineTask<{ recipe: Recipe; rows: Rows }, Trained>(
  import.meta.url,
  async ({ recipe, rows }, { detectors, progress }) => {
    const detector = (await detectors()).get(recipe.detector);
    const model = trainModel({
      detector,
      params: recipe.params,
      settings: recipe.settings,
      rows,
      onProgress: progress,
    });
    const { limit, report } = model;
    return {
      file: encodeModel(model),
      detectorVersion: model.detector.version,
      fingerprint: fingerprintOf(rows),
      limit,
      report,
    };
  },
);
