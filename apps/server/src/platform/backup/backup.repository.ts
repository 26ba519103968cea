import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { QueryRunner } from 'typeorm';
import { CHUNKS_LOCK } from '../database/locks.repository.ts';
import type { CountRow } from '../database/rows.ts';
import type { Header, TableHeader } from './frames.ts';

// Tables are found in PostgreSQL's catalogue, so a new one is backed up without a word here.

interface NameRow {
  name: string;
}

interface SequenceRow extends NameRow {
  value: string;
}

interface LockRow {
  lock: string;
}

/** The statements that switch a check off and on. */
interface CheckRow {
  off: string;
  on: string;
}

const OWN_TABLES = `FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`;

const columnList = ({ columns }: TableHeader): string =>
  columns.map((column) => pg.escapeIdentifier(column)).join(', ');

/**
 * TimescaleDB's compression moves rows where an earlier snapshot cannot see them. The shared lock has our own job
 * stand aside until the connection ends. A writer's lock on each table stops any other, and holds up no writer.
 */
export async function beginSnapshot(client: pg.Client, leftOut: readonly string[]): Promise<void> {
  await client.query(
    'SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0',
  );
  await client.query(`SELECT pg_advisory_lock_shared(${CHUNKS_LOCK})`);
  const { rows: locks } = await client.query<LockRow>(
    `SELECT format('LOCK TABLE %I IN %s MODE', relname,
       CASE WHEN has_table_privilege(c.oid, 'UPDATE') THEN 'ROW EXCLUSIVE' ELSE 'ACCESS SHARE' END) AS lock
     ${OWN_TABLES} AND relname <> ALL($1) ORDER BY relname`,
    [leftOut],
  );
  await client.query(
    `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL datestyle = 'ISO'; SET LOCAL extra_float_digits = 3`,
  );
  // The snapshot is taken by the first query after these.
  for (const { lock } of locks) await client.query(lock);
}

export async function endSnapshot(client: pg.Client): Promise<void> {
  await client.query('COMMIT');
}

export async function migrationNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<NameRow>('SELECT name FROM migrations ORDER BY id');
  return rows.map(({ name }) => name);
}

export async function sequenceValues(client: pg.Client): Promise<Header['sequences']> {
  const { rows } = await client.query<SequenceRow>(
    `SELECT sequencename AS name, last_value AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq'`,
  );
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

/** Never the table of migrations, which is in a backup's header. */
export async function tableHeaders(client: pg.Client, leftOut: readonly string[]): Promise<TableHeader[]> {
  const { rows } = await client.query<TableHeader>(
    `SELECT relname AS name, ARRAY(SELECT attname::text FROM pg_attribute
       WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
     ${OWN_TABLES} AND relname <> ALL($1) ORDER BY 1`,
    [['migrations', ...leftOut]],
  );
  return rows;
}

export async function countRows(client: pg.ClientBase, { name }: TableHeader): Promise<number> {
  const { rows } = await client.query<CountRow>(
    `SELECT count(*)::float8 AS count FROM ${pg.escapeIdentifier(name)}`,
  );
  return rows[0].count;
}

/** Through a query, since copying a hypertable itself gives no rows. */
export function readRows(client: pg.Client, table: TableHeader): AsyncIterable<Buffer> {
  return client.query(
    copyTo(`COPY (SELECT ${columnList(table)} FROM ${pg.escapeIdentifier(table.name)}) TO STDOUT`),
  );
}

/** Migrations put a few rows in, which the backup has too. Returns how many the table then holds. */
export async function replaceRows(
  client: pg.PoolClient,
  table: TableHeader,
  rows: () => AsyncGenerator<Buffer>,
): Promise<number> {
  const name = pg.escapeIdentifier(table.name);
  await client.query(`TRUNCATE ${name}`);
  await pipeline(rows, client.query(copyFrom(`COPY ${name} (${columnList(table)}) FROM STDIN`)));
  return countRows(client, table);
}

/** Nothing where the database is empty. */
export async function anyTableName(session: QueryRunner): Promise<string | undefined> {
  const rows: NameRow[] = await session.query(`SELECT relname AS name ${OWN_TABLES} LIMIT 1`);
  return rows.at(0)?.name;
}

/** Tables come in any order, so foreign keys are checked at the end. Triggers would refuse or rewrite the rows. */
export async function withoutChecks(session: QueryRunner, load: () => Promise<void>): Promise<void> {
  const steps: CheckRow[] = await session.query(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS on
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
     UNION ALL SELECT format('ALTER TABLE %I DISABLE TRIGGER USER', relname), format('ALTER TABLE %I ENABLE TRIGGER USER', relname) ${OWN_TABLES}`,
  );
  for (const { off } of steps) await session.query(off);
  await load();
  for (const { on } of steps) await session.query(on);
}

export async function setSequences(session: QueryRunner, sequences: Header['sequences']): Promise<void> {
  for (const [name, value] of Object.entries(sequences))
    await session.query('SELECT setval(quote_ident($1), $2)', [name, value]);
}

export async function refreshStatistics(session: QueryRunner): Promise<void> {
  await session.query('ANALYZE');
}
