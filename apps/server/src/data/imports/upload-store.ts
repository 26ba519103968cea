import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import type { EntityManager } from 'typeorm';
import type { Import } from './import.entity.ts';
import { type Chunk, addChunk, readChunk } from './imports.repository.ts';

// Uploads wait in the database, which is all that the API and the workers share.

export interface LentFile {
  readonly name: string;
  readonly bytes: number;
  /** Its borrower may put more files beside it, which go with it. */
  readonly path: string;
}

const CHUNK_BYTES = 2 ** 20;

/** Packing text at the fastest level costs less than writing it to the database and its log. */
function pack(bytes: Buffer): Chunk {
  const packed = zstdCompressSync(bytes, {
    chunkSize: CHUNK_BYTES / 4,
    params: { [constants.ZSTD_c_compressionLevel]: 1 },
  });
  return packed.length < bytes.length ? { bytes: packed, isPacked: true } : { bytes, isPacked: false };
}

/** Returns the file's size. */
export async function saveUpload(
  manager: EntityManager,
  importId: string,
  file: number,
  content: AsyncIterable<Buffer>,
): Promise<number> {
  let total = 0;
  let [pending, size, position]: [Buffer[], number, number] = [[], 0, 0];
  const flush = async (): Promise<void> => {
    await addChunk(manager, { importId, file, position: position++ }, pack(Buffer.concat(pending)));
    [pending, size] = [[], 0];
  };
  for await (const piece of content) {
    pending.push(piece);
    total += piece.length;
    if ((size += piece.length) >= CHUNK_BYTES) await flush();
  }
  await flush();
  return total;
}

async function* readUpload(manager: EntityManager, importId: string, file: number): AsyncGenerator<Buffer> {
  for (let position = 0; ; position++) {
    const chunk = await readChunk(manager, { importId, file, position });
    if (!chunk) return;
    yield chunk.isPacked ? zstdDecompressSync(chunk.bytes, { chunkSize: 1.25 * CHUNK_BYTES }) : chunk.bytes;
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
      await pipeline(readUpload(manager, id, index), createWriteStream(path), { signal });
    return await use(lent);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
