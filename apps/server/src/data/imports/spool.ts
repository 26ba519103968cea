import type { SampleBatch } from '@prodrome/readers';
import { open, writeFile } from 'node:fs/promises';
import { free } from './free.ts';

// A file's samples wait on disk between its reading and their storing, so that it is parsed once and never held whole.

export type SpooledSamples = Pick<SampleBatch, 'count' | 'times' | 'values' | 'tagIndexes' | 'reasonIndexes'>;

const SAMPLE_BYTES = 8 + 8 + 4 + 2;

/** Uses the batch up. */
export async function spool(
  path: string,
  { times, values, tagIndexes, reasonIndexes }: SpooledSamples,
): Promise<void> {
  const columns = [times, values, tagIndexes, reasonIndexes];
  await writeFile(
    path,
    columns.map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
    { flag: 'a' },
  );
  columns.forEach(free);
}

/** `counts` are the sizes of the batches as they were spooled. A batch is overwritten by the next. */
export async function* unspool(path: string, counts: readonly number[]): AsyncGenerator<SpooledSamples> {
  if (counts.length === 0) return;
  const buffer = new ArrayBuffer(SAMPLE_BYTES * counts.reduce((most, count) => Math.max(most, count)));
  const file = await open(path);
  try {
    for (const count of counts) {
      const { bytesRead } = await file.read(new Uint8Array(buffer, 0, SAMPLE_BYTES * count));
      if (bytesRead < SAMPLE_BYTES * count) throw new Error(`${path} has been cut short.`);
      yield {
        count,
        times: new Float64Array(buffer, 0, count),
        values: new Float64Array(buffer, 8 * count, count),
        tagIndexes: new Uint32Array(buffer, 16 * count, count),
        reasonIndexes: new Uint16Array(buffer, 20 * count, count),
      };
    }
  } finally {
    await file.close();
  }
}
