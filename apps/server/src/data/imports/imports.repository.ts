import type { EntityManager } from 'typeorm';
import type { IdRow } from '../../platform/database/rows.ts';

export interface ChunkKey {
  readonly importId: string;
  readonly file: number;
  readonly position: number;
}

export interface Chunk {
  bytes: Buffer;
  /** With Zstandard. */
  isPacked: boolean;
}

interface JobRow {
  jobId: string;
}

export async function addChunk(
  manager: EntityManager,
  { importId, file, position }: ChunkKey,
  { bytes, isPacked }: Chunk,
): Promise<void> {
  await manager.query(
    'INSERT INTO upload_chunks (import_id, file, position, bytes, is_packed) VALUES ($1, $2, $3, $4, $5)',
    [importId, file, position, bytes, isPacked],
  );
}

export async function readChunk(
  manager: EntityManager,
  { importId, file, position }: ChunkKey,
): Promise<Chunk | undefined> {
  const chunks: Chunk[] = await manager.query(
    'SELECT bytes, is_packed AS "isPacked" FROM upload_chunks WHERE import_id = $1 AND file = $2 AND position = $3',
    [importId, file, position],
  );
  return chunks.at(0);
}

export async function dropUpload(manager: EntityManager, importId: string): Promise<void> {
  await manager.query('DELETE FROM upload_chunks WHERE import_id = $1', [importId]);
}

/** The latest job of each import whose samples have not been stored. */
export async function jobsOfUnstored(manager: EntityManager): Promise<string[]> {
  const rows: JobRow[] = await manager.query(
    'SELECT job_id AS "jobId" FROM imports WHERE outcome IS NULL AND job_id IS NOT NULL',
  );
  return rows.map(({ jobId }) => jobId);
}

/** An import that has been given a new job meanwhile stays. */
export async function dropUnstored(manager: EntityManager, jobIds: readonly string[]): Promise<void> {
  await manager.query('DELETE FROM imports WHERE job_id = ANY($1) AND outcome IS NULL', [jobIds]);
}

export async function undoableNumbers(manager: EntityManager): Promise<number[]> {
  const rows: IdRow<number>[] = await manager.query(
    'SELECT number AS id FROM imports WHERE undo_until IS NOT NULL',
  );
  return rows.map(({ id }) => id);
}

/** The tags that imports have written to since this one was stored. */
export async function tagsOfLaterImports(manager: EntityManager, importId: string): Promise<number[]> {
  const rows: IdRow<number>[] = await manager.query(
    `SELECT DISTINCT (tag ->> 'tagId')::int4 AS id FROM imports, jsonb_array_elements(written) AS tag
     WHERE undo_until > (SELECT undo_until FROM imports WHERE id = $1)`,
    [importId],
  );
  return rows.map(({ id }) => id);
}
