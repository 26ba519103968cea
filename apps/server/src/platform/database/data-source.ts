import { migrations } from '@prodrome/migrations';
import { InputError } from '@prodrome/sdk';
import { DataSource, DefaultNamingStrategy, MigrationExecutor, type QueryRunner } from 'typeorm';
import { COMMIT_SUBSCRIBER } from './after-commit.ts';
import { DatabaseClient } from './client.ts';
import { loadEntities } from './entities.ts';
import { whileLocked } from './locks.repository.ts';
import { withoutJit } from './session.repository.ts';

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, custom: string | undefined): string {
    return custom ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** A change of schema that depends on what the database offers, and so follows the migrations at each start. */
export type SchemaStep = (session: QueryRunner) => Promise<void>;

/** Connects, and brings the schema up to date. */
export async function openDatabase(
  url: string,
  poolSize: number,
  lastStep?: SchemaStep,
): Promise<DataSource> {
  const database = new DataSource({
    type: 'postgres',
    url,
    poolSize,
    extra: { Client: DatabaseClient, onConnect: withoutJit },
    applicationName: 'prodrome',
    connectTimeoutMS: 30_000,
    installExtensions: false,
    namingStrategy: new SnakeCaseColumns(),
    entities: await loadEntities(),
    migrations,
  });
  try {
    await database.initialize();
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot open the database at ${new URL(url).host}: ${message || code}`);
  }
  database.subscribers.push(COMMIT_SUBSCRIBER);
  try {
    await migrate(database, lastStep);
  } catch (error) {
    await database.destroy();
    throw error;
  }
  return database;
}

/** Under a lock, so that processes that start together take turns. */
async function migrate(database: DataSource, lastStep?: SchemaStep): Promise<void> {
  const session = database.createQueryRunner();
  try {
    await whileLocked(session, 'prodrome migrations', async () => {
      const executor = new MigrationExecutor(database, session);
      const known = new Set(database.migrations.map((migration) => migration.constructor.name));
      const unknown = (await executor.getExecutedMigrations()).find(({ name }) => !known.has(name));
      if (unknown) {
        throw new InputError(
          `This database was upgraded by a newer Prodrome (${unknown.name}). Run that release.`,
        );
      }
      await executor.executePendingMigrations();
      await lastStep?.(session);
    });
  } finally {
    await session.release();
  }
}
