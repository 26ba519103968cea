import { migrations } from '@prodrome/migrations';
import { InputError } from '@prodrome/sdk';
import pg from 'pg';
import { DataSource, MigrationExecutor, type QueryRunner } from 'typeorm';
import {
  anyTableName,
  refreshStatistics,
  replaceRows,
  setSequences,
  withoutChecks,
} from './backup.repository.ts';
import type { DerivedTables } from './derived-tables.ts';
import { FORMAT_VERSION, type FrameReader, type Header, type TableHeader } from './frames.ts';

/** The migrations that had run when the backup was made. */
export function schemaOf(header: Header): typeof migrations {
  const known = migrations.filter(({ name }) => header.migrations.includes(name));
  if (header.format > FORMAT_VERSION || known.length < header.migrations.length) {
    throw new InputError('This backup was made by a newer Prodrome. Restore it with that release.');
  }
  return known;
}

/** Builds the backup's own schema and fills it, all or nothing. The next start brings that schema up to date. */
export async function restoreBackup(
  url: string,
  header: Header,
  reader: FrameReader,
  derived: DerivedTables,
): Promise<void> {
  const database = await new DataSource({
    type: 'postgres',
    url,
    installExtensions: false,
    migrations: schemaOf(header),
  }).initialize();
  const session = database.createQueryRunner();
  try {
    await session.startTransaction();
    const taken = await anyTableName(session);
    if (taken)
      throw new InputError(`The database is not empty: it has the table "${taken}". Restore into a new one.`);
    await new MigrationExecutor(database, session).executePendingMigrations();
    await withoutChecks(session, () => loadTables(session, reader));
    await setSequences(session, header.sequences);
    await derived.requestRebuild(session.manager);
    await session.commitTransaction();
    await refreshStatistics(session);
  } finally {
    await database.destroy();
  }
}

async function loadTables(session: QueryRunner, reader: FrameReader): Promise<void> {
  const client = (await session.connect()) as pg.PoolClient;
  let current = await reader.next();
  async function* rows(): AsyncGenerator<Buffer> {
    while ((current = await reader.next()).kind === 'rows') yield current.content;
  }
  while (current.kind !== 'end') {
    const table = reader.json<TableHeader>(current, 'table');
    try {
      const count = await replaceRows(client, table, rows);
      if (table.rows !== undefined && count !== table.rows)
        throw reader.damaged(`the table "${table.name}" has ${count} of its ${table.rows} rows`);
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
