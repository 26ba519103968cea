import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { constants, zstdCompress, zstdDecompress } from 'node:zlib';
import type { EntityManager } from 'typeorm';
import { free } from './free.ts';
import type { Import } from './import.entity.ts';
import { type Chunk, addChunk, readChunk } from './imports.repository.ts';
import { readAhead } from './read-ahead.ts';

// Uploads wait in the database, which is all that the API and the workers share.

export interface LentFile {
  readonly name: string;
  readonly bytes: number;
  /** Its borrower may put more files beside it, which go with it. */
  readonly path: string;
}

const CHUNK_BYTES = 2 ** 20;

const [compress, decompress] = [promisify(zstdCompress), promisify(zstdDecompress)];

/** Packing text at the fastest level costs less than writing it to the database and its log. */
async function pack(bytes: Buffer): Promise<Chunk> {
  const packed = await compress(bytes, {
    chunkSize: CHUNK_BYTES / 4,
    params: { [constants.ZSTD_c_compressionLevel]: 1 },
  });
  return packed.length < bytes.length ? { bytes: packed, isPacked: true } : { bytes, isPacked: false };
}

/** Two buffers take turns, so a chunk lasts until the second after it is asked for. The last may be empty. */
async function* inChunks(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [chunk, other] = [Buffer.allocUnsafe(CHUNK_BYTES), Buffer.allocUnsafe(CHUNK_BYTES)];
  let size = 0;
  for await (const piece of content) {
    for (let taken = 0; taken < piece.length;) {
      const copied = piece.copy(chunk, size, taken);
      taken += copied;
      if ((size += copied) < CHUNK_BYTES) continue;
      yield chunk;
      [chunk, other, size] = [other, chunk, 0];
    }
  }
  yield chunk.subarray(0, size);
}

/** Returns the file's size. */
export async function saveUpload(
  manager: EntityManager,
  importId: string,
  file: number,
  content: AsyncIterable<Buffer>,
): Promise<number> {
  let [total, position] = [0, 0];
  for await (const bytes of readAhead(inChunks(content))) {
    await addChunk(manager, { importId, file, position: position++ }, await pack(bytes));
    total += bytes.length;
  }
  return total;
}

async function* storedChunks(manager: EntityManager, importId: string, file: number): AsyncGenerator<Chunk> {
  for (let position = 0; ; position++) {
    const chunk = await readChunk(manager, { importId, file, position });
    if (!chunk) return;
    yield chunk;
  }
}

async function* unpacked(chunks: AsyncGenerator<Chunk>): AsyncGenerator<Buffer> {
  for await (const { bytes, isPacked } of readAhead(chunks))
    yield isPacked ? await decompress(bytes, { chunkSize: CHUNK_BYTES + 64 }) : bytes;
}

async function writeOut(chunks: AsyncGenerator<Chunk>, path: string, signal: AbortSignal): Promise<void> {
  const file = await open(path, 'w');
  try {
    for await (const bytes of readAhead(unpacked(chunks))) {
      signal.throwIfAborted();
      await file.appendFile(bytes);
      free(bytes);
    }
  } finally {
    await file.close();
  }
}

/** Lends the upload as temporary files. */
export async function withUpload<Result>(
  manager: EntityManager,
  { id, files }: Pick<Import, 'id' | 'files'>,
  signal: AbortSignal,
  use: (files: LentFile[]) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'prodrome-upload-'));
  try {
    const lent = files.map((file, index) => ({ ...file, path: join(folder, String(index)) }));
    for (const [index, { path }] of lent.entries())
      await writeOut(storedChunks(manager, id, index), path, signal);
    return await use(lent);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
