import { InputError, isInputError } from '@prodrome/sdk';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import {
  beginSnapshot,
  countRows,
  endSnapshot,
  migrationNames,
  readRows,
  sequenceValues,
  tableHeaders,
} from './backup.repository.ts';
import { FORMAT_VERSION, MAGIC, type TableHeader, frame } from './frames.ts';

/** Writes one moment of the database, while the server may go on running. The file appears only when it is whole. */
export async function writeBackup(
  client: pg.Client,
  file: string,
  leftOut: readonly string[],
): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await beginSnapshot(client, leftOut);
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
    if (isInputError(error)) throw error;
    throw new InputError(
      syscall ? `Cannot write ${file}: ${message}` : `The backup failed, and no file was written: ${message}`,
    );
  } finally {
    await rm(draft, { force: true });
  }
}

async function* framesOf(client: pg.Client, leftOut: readonly string[]): AsyncGenerator<Buffer> {
  const migrations = await migrationNames(client);
  const sequences = await sequenceValues(client);
  // All are counted at the start, so that rows which go missing during a long backup are noticed.
  const tables: TableHeader[] = [];
  for (const table of await tableHeaders(client, leftOut))
    tables.push({ ...table, rows: await countRows(client, table) });
  yield MAGIC;
  yield frame('header', {
    format: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations,
    sequences,
  });
  for (const table of tables) {
    yield frame('table', table);
    let copied = 0;
    for await (const piece of readRows(client, table)) {
      copied += countLines(piece);
      yield frame('rows', piece);
    }
    if (copied !== table.rows) {
      throw new InputError(
        `The backup failed: the table "${table.name}" has ${table.rows} rows, but ${copied} were read. No file was written. Try again.`,
      );
    }
  }
  yield frame('end');
}

/** COPY escapes a line break within a value, so each one ends a row. */
function countLines(piece: Buffer): number {
  let count = 0;
  for (let at = piece.indexOf(0x0a); at >= 0; at = piece.indexOf(0x0a, at + 1)) count++;
  return count;
}
