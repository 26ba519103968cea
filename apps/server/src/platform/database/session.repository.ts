import type pg from 'pg';
import type { EntityManager } from 'typeorm';

interface ClockRow {
  now: Date;
}

export async function ping(manager: EntityManager): Promise<void> {
  await manager.query('SELECT 1');
}

/** For each new connection. PostgreSQL would spend half a second on compiling a search that runs in a tenth. */
export async function withoutJit(client: pg.ClientBase): Promise<void> {
  await client.query('SET jit = off');
}

/** The database's clock, which moves on within a transaction. */
export async function clockTime(manager: EntityManager): Promise<Date> {
  const [{ now }]: ClockRow[] = await manager.query('SELECT clock_timestamp()::timestamptz(3) AS now');
  return now;
}

/** It lasts for the transaction. */
export async function limitLockWait(manager: EntityManager, timeoutMs: number): Promise<void> {
  await manager.query(`SET LOCAL lock_timeout = ${timeoutMs}`);
}

/**
 * For joins of rows that were written a moment ago. The planner takes them for few, and would look each one up,
 * which in compressed time unpacks a thousand samples for each.
 */
export async function withoutNestedLoops<Result>(
  manager: EntityManager,
  work: () => Promise<Result>,
): Promise<Result> {
  await manager.query('SET LOCAL enable_nestloop = off');
  const result = await work();
  await manager.query('SET LOCAL enable_nestloop TO DEFAULT');
  return result;
}
