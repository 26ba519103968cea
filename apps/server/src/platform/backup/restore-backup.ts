import { migrations } from '@prodrome/migrations';
import { InputError } from '@prodrome/sdk';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { DataSource, MigrationExecutor, type QueryRunner } from 'typeorm';
import { FORGET_ROLLUPS } from '../database/timescale.ts';
import { FORMAT_VERSION, type FrameReader, type Header, type TableHeader } from './frames.ts';
import { OWN_TABLES, columnList } from './write-backup.ts';

/** The migrations that had run when the backup was made. */
export function schemaOf(header: Header): typeof migrations {
  const known = migrations.filter(({ name }) => header.migrations.includes(name));
  if (header.format > FORMAT_VERSION || known.length < header.migrations.length) {
    throw new InputError('This backup was made by a newer Prodrome. Restore it with that release.');
  }
  return known;
}

/** Builds the backup's own schema and fills it, all or nothing. The next start brings that schema up to date. */
export async function restoreBackup(url: string, header: Header, reader: FrameReader): Promise<void> {
  const database = await new DataSource({
    type: 'postgres',
    url,
    installExtensions: false,
    migrations: schemaOf(header),
  }).initialize();
  const session = database.createQueryRunner();
  try {
    await session.startTransaction();
    const [taken]: ({ relname: string } | undefined)[] = await session.query(
      `SELECT relname ${OWN_TABLES} LIMIT 1`,
    );
    if (taken)
      throw new InputError(
        `The database is not empty: it has the table "${taken.relname}". Restore into a new one.`,
      );
    await new MigrationExecutor(database, session).executePendingMigrations();
    await withoutChecks(session, () => loadTables(session, reader));
    for (const [name, value] of Object.entries(header.sequences))
      await session.query('SELECT setval(quote_ident($1), $2)', [name, value]);
    await session.query(FORGET_ROLLUPS);
    await session.commitTransaction();
    await session.query('ANALYZE');
  } finally {
    await database.destroy();
  }
}

/** Tables come in any order, so foreign keys are checked at the end. Triggers would refuse or rewrite the rows. */
async function withoutChecks(session: QueryRunner, load: () => Promise<void>): Promise<void> {
  const steps: { off: string; on: string }[] = await session.query(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS on
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
     UNION ALL SELECT format('ALTER TABLE %I DISABLE TRIGGER USER', relname), format('ALTER TABLE %I ENABLE TRIGGER USER', relname) ${OWN_TABLES}`,
  );
  for (const { off } of steps) await session.query(off);
  await load();
  for (const { on } of steps) await session.query(on);
}

async function loadTables(session: QueryRunner, reader: FrameReader): Promise<void> {
  const client = (await session.connect()) as pg.PoolClient;
  let current = await reader.next();
  async function* rows(): AsyncGenerator<Buffer> {
    while ((current = await reader.next()).kind === 'rows') yield current.content;
  }
  while (current.kind !== 'end') {
    const table = reader.json<TableHeader>(current, 'table');
    const name = pg.escapeIdentifier(table.name);
    try {
      // Migrations put a few rows in, which the backup has too.
      await client.query(`TRUNCATE ${name}`);
      await pipeline(rows, client.query(copyFrom(`COPY ${name} (${columnList(table)}) FROM STDIN`)));
    } catch (error) {
      throw error instanceof pg.DatabaseError
        ? new InputError(
            `The table "${table.name}" cannot be restored: ${error.message}. Nothing was restored.`,
          )
        : error;
    }
  }
  await reader.finish();
}
