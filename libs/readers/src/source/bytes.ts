import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import type { InflateRaw } from 'node:zlib';

export interface Chunk {
  readonly bytes: Buffer;
  /** The share of the stored bytes read so far. */
  readonly done: number;
}

export type OpenBytes = () => AsyncGenerator<Chunk>;

/** A file's path or, for one taken out of an archive, its bytes. */
export type Stored = string | Buffer;

export const CHUNK_BYTES = 256 << 10;

/** Streams `size` bytes of a file from `start`, through a decompressor if one is given. */
export async function* readBytes(
  stored: Stored,
  start: number,
  size: number,
  inflate?: InflateRaw,
): AsyncGenerator<Chunk> {
  if (size === 0) return;
  const file =
    typeof stored === 'string'
      ? createReadStream(stored, { start, end: start + size - 1, highWaterMark: CHUNK_BYTES })
      : Readable.from([stored.subarray(start, start + size)]);
  // An error destroys the last stream too, so the loop below throws it.
  const stream = inflate ? pipeline(file, inflate, () => {}) : file;
  let given = 0;
  for await (const bytes of stream) {
    given += bytes.length;
    yield { bytes, done: inflate ? Math.min(1, inflate.bytesWritten / size) : given / size };
  }
}

export async function readHead(open: OpenBytes, most: number): Promise<{ head: Buffer; isWhole: boolean }> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const { bytes } of open()) {
    parts.push(bytes);
    length += bytes.length;
    if (length >= most) return { head: Buffer.concat(parts), isWhole: false };
  }
  return { head: Buffer.concat(parts), isWhole: true };
}
