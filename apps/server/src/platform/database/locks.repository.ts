import type { EntityManager, QueryRunner } from 'typeorm';
import { limitLockWait } from './session.repository.ts';

/**
 * SQL for an advisory lock's key. Long work shares it, and compressing or dropping one of TimescaleDB's chunks
 * needs it alone.
 */
export const CHUNKS_LOCK = `hashtext('prodrome chunks')`;

/** Whether a statement gave up waiting for a lock. */
export const isLockTimeout = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === '55P03';

/** Transactions that name the same lock take turns. */
export async function lockUntilCommit(manager: EntityManager, name: string): Promise<void> {
  await manager.query('SELECT pg_advisory_xact_lock(hashtext($1))', [name]);
}

/** Those who share a lock go side by side, and take turns with whoever calls `lockUntilCommit`. */
export async function shareUntilCommit(manager: EntityManager, name: string): Promise<void> {
  await manager.query('SELECT pg_advisory_xact_lock_shared(hashtext($1))', [name]);
}

/** For work that spans several transactions of one connection. */
export async function whileLocked(
  session: QueryRunner,
  name: string,
  work: () => Promise<void>,
): Promise<void> {
  await session.query('SELECT pg_advisory_lock(hashtext($1))', [name]);
  try {
    await work();
  } finally {
    await session.query('SELECT pg_advisory_unlock(hashtext($1))', [name]);
  }
}

/**
 * For a request's transaction. A running import holds its new tags and its samples, and requests that queued up
 * behind it would take every connection.
 */
export async function waitOnlyBriefly(manager: EntityManager): Promise<void> {
  await limitLockWait(manager, 5_000);
}
