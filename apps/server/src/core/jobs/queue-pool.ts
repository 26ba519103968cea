import { DEFAULT_SCHEMA, runMigrations } from 'bullmq';
import pg from 'pg';
import { DatabaseClient } from '../../platform/database/client.ts';

/** The worker of each lane keeps one to listen on. */
const CONNECTIONS = 17;

/** For a queue on PostgreSQL. BullMQ's own pools would not use our client. */
export const createQueuePool = (connectionString: string): pg.Pool =>
  new pg.Pool({
    connectionString,
    Client: DatabaseClient,
    max: CONNECTIONS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    options: `-c search_path=${DEFAULT_SCHEMA}`,
  });

export async function migrateQueue(pool: pg.Pool): Promise<void> {
  const session = await pool.connect();
  try {
    await runMigrations(session);
  } finally {
    session.release();
  }
}
