import { InputError } from '@prodrome/sdk';
import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { startEmbeddedPostgres } from '../embedded/embedded-postgres.ts';
import { visitEmbeddedPostgres } from '../embedded/visit.ts';
import { readSettings } from '../settings/settings.ts';
import { FrameReader } from './frames.ts';
import { restoreBackup, schemaOf } from './restore-backup.ts';
import { writeBackup } from './write-backup.ts';

/** Lends the database at DATABASE_URL, or else the embedded one, once it is known to answer. */
async function withDatabase(
  dataDir: string | undefined,
  embedded: typeof startEmbeddedPostgres,
  use: (client: pg.Client, url: string) => Promise<void>,
): Promise<void> {
  const settings = readSettings({ dataDir, role: 'all' }, process.env);
  const undo = new AsyncDisposableStack();
  try {
    const url =
      settings.databaseUrl ?? undo.adopt(await embedded(settings.dataDir), (store) => store.stop()).url;
    const client = undo.adopt(new pg.Client(url), (opened) => opened.end());
    // A query in hand fails by itself. Unheard, a lost connection would end the process.
    client.on('error', () => undefined);
    await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
      throw new InputError(`Cannot open the database at ${new URL(url).host}: ${message || code}`);
    });
    await use(client, url);
  } finally {
    await undo.disposeAsync();
  }
}

export async function backUp(file: string, dataDir?: string): Promise<void> {
  if (existsSync(file)) throw new InputError(`${file} already exists. Choose another name.`);
  await withDatabase(dataDir, visitEmbeddedPostgres, (client) => writeBackup(client, file));
}

/** Returns when the backup was made. */
export async function restore(file: string, dataDir?: string): Promise<string> {
  const handle = await open(file).catch((error: Error) => {
    throw new InputError(`Cannot read ${file}: ${error.message}`);
  });
  const content = pipeline(handle.createReadStream(), createGunzip(), () => undefined);
  try {
    const reader = new FrameReader(content, file);
    const header = await reader.header();
    schemaOf(header);
    await withDatabase(dataDir, startEmbeddedPostgres, (_client, url) => restoreBackup(url, header, reader));
    return header.createdAt;
  } finally {
    content.destroy();
  }
}
