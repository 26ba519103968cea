import { type ReadOptions, type SampleBatch, type TagSummary, readSamples } from '@prodrome/readers';
import { isInputError } from '@prodrome/sdk';
import { rm } from 'node:fs/promises';
import { defineTask } from '../../platform/compute/task.ts';
import { weekOf } from '../timeseries/weeks.ts';
import type { FileReading, Reading } from './import.entity.ts';
import { type ReadTag, addFileTags } from './read-tags.ts';
import { spool } from './spool.ts';
import type { LentFile } from './upload-store.ts';

export interface Upload {
  readonly files: readonly LentFile[];
  readonly options: ReadOptions;
  /** Two spellings in one file stay distinct if both are among these. */
  readonly knownTags: readonly string[];
}

/** A tag's first and last time, and within them the time range where some time may occur twice. */
export interface Extent {
  from: number;
  to: number;
  repeatsFrom: number;
  repeatsTo: number;
}

/** A file whose samples are in a spool, where its tags and reasons go by their place in these lists. */
export interface SpooledFile {
  readonly name: string;
  readonly path: string;
  readonly counts: readonly number[];
  readonly reasons: readonly string[];
  /** One without samples has no extent. */
  readonly tags: readonly (Pick<TagSummary, 'name' | 'unit'> & { readonly extent?: Extent })[];
}

export interface Examination {
  readonly reading: Reading;
  /** Those that could be read. */
  readonly files: readonly SpooledFile[];
  /** The start of each week that has a sample. */
  readonly weeks: ReadonlySet<number>;
}

/** Reads every file through, and stores nothing. One file's fault does not hide the next one's. */
export default defineTask<Upload, Examination>(import.meta.url, async (upload, { progress }) => {
  const [readings, files]: [FileReading[], SpooledFile[]] = [[], []];
  const tags = new Map<string, ReadTag>();
  const weeks = new Set<number>();
  const totalBytes = upload.files.reduce((sum, { bytes }) => sum + bytes, 0);
  let bytesBefore = 0;
  for (const { name, path: source, bytes } of upload.files) {
    const onProgress = (done: number): void => progress((bytesBefore + done * bytes) / totalBytes);
    const [path, counts, extents]: [string, number[], (Extent | undefined)[]] = [`${source}.samples`, [], []];
    let reasons: readonly string[] = [''];
    const ownWeeks = new Set<number>();
    const startAgain = (): Promise<void> => {
      counts.length = extents.length = 0;
      ownWeeks.clear();
      return rm(path, { force: true });
    };
    try {
      const request = { ...upload.options, knownTags: upload.knownTags, name, onProgress, startAgain };
      for await (const event of readSamples(source, request)) {
        if (event.type === 'samples') {
          extend(extents, ownWeeks, event);
          await spool(path, event);
          counts.push(event.count);
          reasons = event.reasons;
        } else {
          const { tags: fileTags, preview: _preview, ...summary } = event.summary;
          addFileTags(tags, event.summary);
          for (const week of ownWeeks) weeks.add(week);
          readings.push({ name, error: null, summary });
          const spooled = fileTags.map(({ name, unit }, index) => ({ name, unit, extent: extents[index] }));
          files.push({ name, path, counts, reasons, tags: spooled });
        }
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      readings.push({ name, error: error.message, summary: null });
    }
    bytesBefore += bytes;
  }
  return { reading: { files: readings, tags: [...tags.values()] }, files, weeks };
});

function extend(extents: (Extent | undefined)[], weeks: Set<number>, batch: SampleBatch): void {
  const { count, tags, tagIndexes, times } = batch;
  while (extents.length < tags.length) extents.push(undefined);
  let week = NaN;
  for (let at = 0; at < count; at++) {
    // As it will be stored, so that two times within a millisecond count as a repeat.
    const time = (times[at] = Math.round(times[at]));
    if (weekOf(time) !== week) weeks.add((week = weekOf(time)));
    const extent = extents[tagIndexes[at]];
    if (!extent)
      extents[tagIndexes[at]] = { from: time, to: time, repeatsFrom: Infinity, repeatsTo: -Infinity };
    else if (time > extent.to) extent.to = time;
    else if (time < extent.from) extent.from = time;
    else {
      extent.repeatsFrom = Math.min(extent.repeatsFrom, time);
      extent.repeatsTo = Math.max(extent.repeatsTo, time);
    }
  }
}
