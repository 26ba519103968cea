import { InputError } from '@prodrome/sdk';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { FORMAT_VERSION, MAGIC, type TableHeader, frame } from './frames.ts';

/** The first is in the header, and the second is made again from the samples. */
const LEFT_OUT = ['migrations', 'samples_hourly'];

export const OWN_TABLES = `FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`;

export const columnList = ({ columns }: TableHeader): string =>
  columns.map((column) => pg.escapeIdentifier(column)).join(', ');

/** Writes one moment of the database, while the server may go on running. The file appears only when it is whole. */
export async function writeBackup(client: pg.Client, file: string): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await client.query(
      `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL datestyle = 'ISO'; SET LOCAL extra_float_digits = 3`,
    );
    await pipeline(
      framesOf(client),
      createGzip({ level: 3 }),
      createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }),
    );
    await client.query('COMMIT');
    await rename(draft, file);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === '42P01') throw new InputError('That database holds no Prodrome data.');
    throw syscall ? new InputError(`Cannot write ${file}: ${message}`) : error;
  } finally {
    await rm(draft, { force: true });
  }
}

async function* framesOf(client: pg.Client): AsyncGenerator<Buffer> {
  const migrations = await client.query<{ name: string }>('SELECT name FROM migrations ORDER BY id');
  const sequences = await client.query<{ name: string; value: string }>(
    `SELECT sequencename AS name, last_value AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq'`,
  );
  const tables = await client.query<TableHeader>(
    `SELECT relname AS name, ARRAY(SELECT attname::text FROM pg_attribute
       WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
     ${OWN_TABLES} AND relname <> ALL($1) ORDER BY 1`,
    [LEFT_OUT],
  );
  yield MAGIC;
  yield frame('header', {
    format: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations: migrations.rows.map(({ name }) => name),
    sequences: Object.fromEntries(sequences.rows.map(({ name, value }) => [name, value])),
  });
  for (const table of tables.rows) {
    yield frame('table', table);
    // Through a query, since copying a hypertable itself gives no rows.
    const rows = client.query(
      copyTo(`COPY (SELECT ${columnList(table)} FROM ${pg.escapeIdentifier(table.name)}) TO STDOUT`),
    );
    for await (const piece of rows) yield frame('rows', piece as Buffer);
  }
  yield frame('end');
}
