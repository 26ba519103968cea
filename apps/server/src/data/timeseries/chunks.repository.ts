import type { EntityManager } from 'typeorm';
import { CHUNKS_LOCK, isLockTimeout } from '../../platform/database/locks.repository.ts';
import { limitLockWait } from '../../platform/database/session.repository.ts';

// Making, compressing and dropping a chunk each take a strong lock, and whoever merely waits for one has every later
// query wait behind it. So none of them may be part of a long transaction, or wait for one.

export const CHUNK_LOCK_WAIT_MS = 200;

interface GrantRow {
  granted: boolean;
}

/**
 * Has each week's chunk of samples made, or marked as no longer wholly compressed, in a transaction of its own.
 * Only a row does that, in TimescaleDB's public interface. No tag has the id 0.
 */
export async function openChunks(manager: EntityManager, weeks: Iterable<number>): Promise<void> {
  for (const week of weeks) {
    await manager.transaction(async (work) => {
      await work.query('INSERT INTO samples (tag_id, time) VALUES (0, $1)', [new Date(week)]);
      await work.query('DELETE FROM samples WHERE tag_id = 0 AND time = $1', [new Date(week)]);
    });
  }
}

/** Call first in a long transaction: until it ends, no chunk is compressed or dropped. */
export async function holdChunks(manager: EntityManager): Promise<void> {
  await manager.query(`SELECT pg_advisory_xact_lock_shared(${CHUNKS_LOCK})`);
}

/** Drops the chunks that end by the cutoff. False if they are in use, as by a backup or an import. */
export async function dropChunks(
  manager: EntityManager,
  table: 'samples' | 'scores',
  cutoff: Date,
): Promise<boolean> {
  try {
    return await manager.transaction(async (work) => {
      const [{ granted }]: GrantRow[] = await work.query(
        `SELECT pg_try_advisory_xact_lock(${CHUNKS_LOCK}) AS granted`,
      );
      if (!granted) return false;
      await limitLockWait(work, CHUNK_LOCK_WAIT_MS);
      await work.query('SELECT drop_chunks($1::regclass, older_than => $2::timestamptz)', [table, cutoff]);
      return true;
    });
  } catch (error) {
    if (isLockTimeout(error)) return false;
    throw error;
  }
}
