import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { EntityManager } from 'typeorm';

// Uploads wait in the database, which is all that the API and the workers share.

const CHUNK_BYTES = 2 ** 20;

export async function saveUpload(
  manager: EntityManager,
  importId: string,
  content: AsyncIterable<Buffer>,
): Promise<void> {
  let [pending, size, position]: [Buffer[], number, number] = [[], 0, 0];
  const flush = async (): Promise<void> => {
    await manager.query('INSERT INTO upload_chunks VALUES ($1, $2, $3)', [
      importId,
      position++,
      Buffer.concat(pending),
    ]);
    [pending, size] = [[], 0];
  };
  for await (const piece of content) {
    pending.push(piece);
    if ((size += piece.length) >= CHUNK_BYTES) await flush();
  }
  await flush();
}

async function* readUpload(manager: EntityManager, importId: string): AsyncGenerator<Buffer> {
  for (let position = 0; ; position++) {
    const [chunk]: { bytes: Buffer }[] = await manager.query(
      'SELECT bytes FROM upload_chunks WHERE import_id = $1 AND position = $2',
      [importId, position],
    );
    if (!chunk) return;
    yield chunk.bytes;
  }
}

/** Lends the upload as a temporary file. */
export async function withUpload<Result>(
  manager: EntityManager,
  importId: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'prodrome-upload-'));
  try {
    const path = join(folder, 'upload');
    await pipeline(readUpload(manager, importId), createWriteStream(path));
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function dropUpload(manager: EntityManager, importId: string): Promise<void> {
  await manager.query('DELETE FROM upload_chunks WHERE import_id = $1', [importId]);
}
