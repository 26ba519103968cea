import type { EntityManager } from 'typeorm';
import { usesTimescale } from '../timeseries/timescale.repository.ts';
import type { SizeReading } from './growth.ts';

interface SizeRow {
  bytes: number;
}

const READINGS_KEPT = `interval '1 year'`;
const DATABASE_BYTES = 'pg_database_size(current_database())::float8';

export async function databaseBytes(manager: EntityManager): Promise<number> {
  const [{ bytes }]: SizeRow[] = await manager.query(`SELECT ${DATABASE_BYTES} AS bytes`);
  return bytes;
}

/** With their indexes. A hypertable's rows are not in itself, but in its chunks and their compressed twins. */
export async function bytesOfTables(manager: EntityManager, tables: readonly string[]): Promise<number> {
  const ofChunks = (await usesTimescale(manager)) ? 'hypertable_size(relation)' : 'NULL';
  const [{ bytes }]: SizeRow[] = await manager.query(
    `SELECT sum(coalesce(${ofChunks}, pg_total_relation_size(relation)))::float8 AS bytes FROM unnest($1::regclass[]) AS relation`,
    [tables],
  );
  return bytes;
}

/** Takes this hour's reading, unless it has been taken. */
export async function recordSize(manager: EntityManager): Promise<void> {
  await manager.query(
    `WITH expired AS (DELETE FROM size_readings WHERE hour < now() - ${READINGS_KEPT})
     INSERT INTO size_readings SELECT due, ${DATABASE_BYTES} FROM date_trunc('hour', now(), 'UTC') AS due
     WHERE NOT EXISTS (SELECT FROM size_readings WHERE hour = due) ON CONFLICT DO NOTHING`,
  );
}

/** Oldest first. One from the future, left by a clock that was wrong, waits for its time. */
export function sizeReadings(manager: EntityManager, days: number): Promise<SizeReading[]> {
  return manager.query(
    `SELECT hour AS time, bytes FROM size_readings WHERE hour BETWEEN now() - $1 * interval '1 day' AND now() ORDER BY hour`,
    [days],
  );
}
