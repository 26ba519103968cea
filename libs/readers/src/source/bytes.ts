import { createReadStream } from 'node:fs';
import { pipeline, type Transform } from 'node:stream';

export interface Chunk {
  readonly bytes: Buffer;
  /** The share of the stored bytes read so far. */
  readonly done: number;
}

export type OpenBytes = () => AsyncGenerator<Chunk>;

export const CHUNK_BYTES = 256 << 10;

/** Streams `size` bytes of a file from `start`, through a decompressor if one is given. */
export async function* readBytes(
  path: string,
  start: number,
  size: number,
  inflate?: Transform,
): AsyncGenerator<Chunk> {
  if (size === 0) return;
  const file = createReadStream(path, { start, end: start + size - 1, highWaterMark: CHUNK_BYTES });
  // An error destroys the last stream too, so the loop below throws it.
  const stream = inflate ? pipeline(file, inflate, () => {}) : file;
  let given = 0;
  for await (const bytes of stream)
    yield { bytes, done: (inflate ? file.bytesRead : (given += bytes.length)) / size };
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
