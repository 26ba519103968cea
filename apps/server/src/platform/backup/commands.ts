import { InputError } from '@prodrome/sdk';
import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type pg from 'pg';
import { DatabaseClient } from '../database/client.ts';
import { withDatabaseUrl } from '../embedded/command-database.ts';
import { startEmbeddedPostgres } from '../embedded/embedded-postgres.ts';
import { visitEmbeddedPostgres } from '../embedded/visit.ts';
import type { DerivedTables } from './derived-tables.ts';
import { FrameReader } from './frames.ts';
import { restoreBackup, schemaOf } from './restore-backup.ts';
import { writeBackup } from './write-backup.ts';

/** Lends a connection, once the database is known to answer. */
async function withClient(url: string, use: (client: pg.Client) => Promise<void>): Promise<void> {
  const client = new DatabaseClient(url);
  try {
    await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
      throw new InputError(`Cannot open the database at ${new URL(url).host}: ${message || code}`);
    });
    await use(client);
  } finally {
    await client.end();
  }
}

export async function backUpTo(file: string, derived: DerivedTables, dataDir?: string): Promise<void> {
  if (existsSync(file)) throw new InputError(`${file} already exists. Choose another name.`);
  await withDatabaseUrl(dataDir, visitEmbeddedPostgres, (url) =>
    withClient(url, (client) => writeBackup(client, file, derived.names)),
  );
}

/** Returns when the backup was made. */
export async function restoreFrom(file: string, derived: DerivedTables, dataDir?: string): Promise<string> {
  const handle = await open(file).catch((error: Error) => {
    throw new InputError(`Cannot read ${file}: ${error.message}`);
  });
  const content = pipeline(handle.createReadStream(), createGunzip(), () => undefined);
  try {
    const reader = new FrameReader(content, file);
    const header = await reader.header();
    schemaOf(header);
    await withDatabaseUrl(dataDir, startEmbeddedPostgres, (url) =>
      withClient(url, () => restoreBackup(url, header, reader, derived)),
    );
    return header.createdAt;
  } finally {
    content.destroy();
  }
}
