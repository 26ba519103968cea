import { type MemoryMap, decodeModel, viewMemory } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';

export default defineTask<{ file: Uint8Array; trainedFile?: Uint8Array }, MemoryMap>(
  import.meta.url,
  async ({ file, trainedFile }, { detectors }) => {
    const model = decodeModel(file);
    const since = trainedFile && decodeModel(trainedFile);
    return viewMemory((await detectors()).get(model.detector.id), model, { since });
  },
);
