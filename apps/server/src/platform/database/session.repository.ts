import type { EntityManager } from 'typeorm';

interface ClockRow {
  now: Date;
}

export async function ping(manager: EntityManager): Promise<void> {
  await manager.query('SELECT 1');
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
