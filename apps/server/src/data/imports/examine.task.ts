import { type FileSummary, type SampleBatch, readSamples } from '@prodrome/readers';
import { isInputError } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import { weekOf } from '../timeseries/weeks.ts';
import type { FileReading, Reading } from './import.entity.ts';
import { type Upload, tagFinder } from './mapping.ts';

/** A tag's times so far, and within them the time range where some time may occur twice. */
export interface Extent {
  first: number;
  last: number;
  repeatsFrom: number;
  repeatsTo: number;
}

export interface Examination {
  readonly reading: Reading;
  /** By the tag to store. Only tags with samples are here. */
  readonly extents: ReadonlyMap<string, Extent>;
  /** The start of each week that has a sample to store. */
  readonly weeks: ReadonlySet<number>;
  /** Why the mapping cannot be stored, if so. */
  readonly clash: string | undefined;
}

type ReadTag = Reading['tags'][number];

/** Reads every file through, and stores nothing. One file's fault does not hide the next one's. */
export default defineTask<Upload, Examination>(import.meta.url, async (upload, { progress }) => {
  const tagOf = tagFinder(upload.mapping);
  const files: FileReading[] = [];
  const tags = new Map<string, ReadTag>();
  const extents = new Map<string, Extent>();
  const weeks = new Set<number>();
  let clash: string | undefined;
  const totalBytes = upload.files.reduce((sum, { bytes }) => sum + bytes, 0);
  let bytesBefore = 0;
  for (const { name, path, bytes } of upload.files) {
    const onProgress = (done: number): void => progress((bytesBefore + done * bytes) / totalBytes);
    try {
      for await (const event of readSamples(path, { ...upload.options, name, onProgress })) {
        if (event.type === 'samples') extend(extents, weeks, event, event.tags.map(tagOf));
        else {
          const { tags: _tags, preview: _preview, ...summary } = event.summary;
          files.push({
            name,
            error: null,
            summary: { ...summary, notices: [...summary.notices, ...mergeTags(tags, event.summary)] },
          });
          clash ??= findClash(event.summary, tagOf);
        }
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      files.push({ name, error: error.message, summary: null });
    }
    bytesBefore += bytes;
  }
  return { reading: { files, tags: [...tags.values()] }, extents, weeks, clash };
});

function extend(
  extents: Map<string, Extent>,
  weeks: Set<number>,
  { count, tagIndexes, times }: SampleBatch,
  targets: (string | null)[],
): void {
  const known = targets.map((tag) => (tag === null ? undefined : extents.get(tag)));
  for (let at = 0; at < count; at++) {
    const [index, time] = [tagIndexes[at], times[at]];
    const tag = targets[index];
    if (tag === null) continue;
    weeks.add(weekOf(time));
    const extent = (known[index] ??= extents.get(tag));
    if (!extent) extents.set(tag, { first: time, last: time, repeatsFrom: Infinity, repeatsTo: -Infinity });
    else if (time > extent.last) extent.last = time;
    else if (time < extent.first) extent.first = time;
    else {
      extent.repeatsFrom = Math.min(extent.repeatsFrom, time);
      extent.repeatsTo = Math.max(extent.repeatsTo, time);
    }
  }
}

/** Adds a file's tags to those of the files before it, and returns notices on where they disagree. */
function mergeTags(all: Map<string, ReadTag>, { tags, preview }: FileSummary): string[] {
  const previews = Map.groupBy(preview, ({ tag }) => tag);
  return tags.flatMap((tag) => {
    const known = all.get(tag.name);
    if (!known) {
      all.set(tag.name, { ...tag, preview: previews.get(tag.name) ?? [] });
      return [];
    }
    const extremes = [known.min, known.max, tag.min, tag.max].filter((value) => value !== null);
    all.set(tag.name, {
      ...known,
      unit: known.unit ?? tag.unit,
      description: known.description ?? tag.description,
      good: known.good + tag.good,
      bad: known.bad + tag.bad,
      badReasons: sumBy([...known.badReasons, ...tag.badReasons], ({ reason }) => reason),
      suspectValues: sumBy([...known.suspectValues, ...tag.suspectValues], ({ value }) => value),
      states: [...new Map([...known.states, ...tag.states].map((state) => [state.name, state])).values()],
      min: extremes.length > 0 ? Math.min(...extremes) : null,
      max: extremes.length > 0 ? Math.max(...extremes) : null,
    });
    const differs = known.unit && tag.unit && known.unit !== tag.unit;
    return differs
      ? [
          `"${tag.name}" is in ${tag.unit} here, and in ${known.unit} in an earlier file. Values are not converted.`,
        ]
      : [];
  });
}

function sumBy<Tally extends { count: number }>(tallies: Tally[], keyOf: (tally: Tally) => unknown): Tally[] {
  return [...Map.groupBy(tallies, keyOf).values()]
    .map((group) => ({ ...group[0], count: group.reduce((sum, { count }) => sum + count, 0) }))
    .sort((a, b) => b.count - a.count);
}

/** Two files may well know one tag by two names. Two columns of one file would overwrite each other. */
function findClash({ file, tags }: FileSummary, tagOf: (name: string) => string | null): string | undefined {
  for (const [tag, [first, second]] of Map.groupBy(tags, ({ name }) => tagOf(name))) {
    if (tag !== null && second)
      return `${file}: both "${first.name}" and "${second.name}" are mapped to the tag "${tag}". Give each its own.`;
  }
  return undefined;
}
