import { type FileSummary, type ReadOptions, type SampleBatch, readSamples } from '@prodrome/readers';
import { defineTask } from '../compute/task.ts';

export default defineTask<{ path: string; name: string; options: ReadOptions }, FileSummary, SampleBatch>(
  import.meta.url,
  async ({ path, name, options }, { progress, emit }) => {
    for await (const event of readSamples(path, { ...options, name, onProgress: progress })) {
      if (event.type === 'summary') return event.summary;
      await emit(event);
    }
    throw new Error('The reader ended without a summary.');
  },
);
