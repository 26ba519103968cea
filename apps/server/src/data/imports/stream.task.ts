import { type SampleBatch, readSamples } from '@prodrome/readers';
import { defineTask } from '../../platform/compute/task.ts';
import type { Examination } from './examine.task.ts';
import { type Upload, tagFinder } from './mapping.ts';
import type { NamedSamples } from '../timeseries/samples.repository.ts';

export interface SortedSamples {
  /** Each is the only one for its tag and time. */
  readonly single: NamedSamples;
  readonly maybeRepeated: NamedSamples;
}

type Input = Upload & Pick<Examination, 'extents'>;

/** Hands over the samples under their mapped tags, which are numbered as in `extents`. */
export default defineTask<Input, null, SortedSamples>(import.meta.url, async (upload, { emit }) => {
  const tagOf = tagFinder(upload.mapping);
  const tags = [...upload.extents.keys()];
  const extents = [...upload.extents.values()];
  const indexes = new Map<string | null, number>(tags.map((tag, index) => [tag, index]));
  for (const { name, path } of upload.files) {
    for await (const batch of readSamples(path, { ...upload.options, name })) {
      if (batch.type !== 'samples') continue;
      const targets = batch.tags.map((tag) => indexes.get(tagOf(tag)) ?? -1);
      // Places of single samples fill this from the front, and the others from the back.
      const places = new Uint32Array(batch.count);
      let [front, back] = [0, batch.count];
      for (let at = 0; at < batch.count; at++) {
        const target = targets[batch.tagIndexes[at]];
        if (target < 0) continue;
        const { repeatsFrom, repeatsTo } = extents[target];
        places[batch.times[at] >= repeatsFrom && batch.times[at] <= repeatsTo ? --back : front++] = at;
      }
      await emit({
        single: pick(batch, places.subarray(0, front), tags, targets),
        maybeRepeated: pick(batch, places.subarray(back).reverse(), tags, targets),
      });
    }
  }
  return null;
});

function pick(batch: SampleBatch, places: Uint32Array, tags: string[], targets: number[]): NamedSamples {
  return {
    tags,
    tagIndexes: places.map((at) => targets[batch.tagIndexes[at]]),
    times: new Float64Array(places).map((at) => batch.times[at]),
    values: new Float64Array(places).map((at) => batch.values[at]),
    reasons: batch.reasons,
    reasonIndexes: places.map((at) => batch.reasonIndexes[at]),
  };
}
