import { InputError } from '@prodrome/sdk';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import {
  beginSnapshot,
  endSnapshot,
  migrationNames,
  readRows,
  sequenceValues,
  tableHeaders,
} from './backup.repository.ts';
import { FORMAT_VERSION, MAGIC, frame } from './frames.ts';

/** Writes one moment of the database, while the server may go on running. The file appears only when it is whole. */
export async function writeBackup(
  client: pg.Client,
  file: string,
  leftOut: readonly string[],
): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await beginSnapshot(client);
    await pipeline(
      framesOf(client, leftOut),
      createGzip({ level: 3 }),
      createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }),
    );
    await endSnapshot(client);
    await rename(draft, file);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === '42P01') throw new InputError('That database holds no Prodrome data.');
    throw syscall ? new InputError(`Cannot write ${file}: ${message}`) : error;
  } finally {
    await rm(draft, { force: true });
  }
}

async function* framesOf(client: pg.Client, leftOut: readonly string[]): AsyncGenerator<Buffer> {
  const migrations = await migrationNames(client);
  const sequences = await sequenceValues(client);
  const tables = await tableHeaders(client, leftOut);
  yield MAGIC;
  yield frame('header', {
    format: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations,
    sequences,
  });
  for (const table of tables) {
    yield frame('table', table);
    for await (const piece of readRows(client, table)) yield frame('rows', piece);
  }
  yield frame('end');
}
