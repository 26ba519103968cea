import { type RunningSeen, decodeModel, seeRunning } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';
import type { Collected } from './collecting.ts';

export default defineTask<Collected & { file: Uint8Array; from: number }, RunningSeen>(
  import.meta.url,
  async ({ file, rows, from, among, countsRange }, { detectors }) => {
    const model = decodeModel(file);
    return seeRunning((await detectors()).get(model.detector.id), model, rows, { from, among, countsRange });
  },
);
