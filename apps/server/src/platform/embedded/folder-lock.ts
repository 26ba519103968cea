import { InputError } from '@prodrome/sdk';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';

const SQLITE_BUSY = 5;

export const alreadyRunning = (dataDir: string): InputError =>
  new InputError(`Prodrome is already running on ${dataDir}. Stop it, or choose another --data-dir.`);

/**
 * Takes the data folder, and returns what gives it back. The operating system holds the lock, so it outlives the
 * database, ends with the process, and is not copied with the folder. SQLite is Node's only way to such a lock.
 */
export function lockFolder(dataDir: string): () => void {
  let file: DatabaseSync | undefined;
  try {
    file = new DatabaseSync(join(dataDir, 'lock'));
    // Without a journal nothing is written, so this works on a full disk too.
    file.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return file.close.bind(file);
  } catch (error) {
    file?.close();
    if ((error as { errcode?: number }).errcode === SQLITE_BUSY) throw alreadyRunning(dataDir);
    throw new InputError(`Cannot lock the data folder ${dataDir}: ${(error as Error).message}.`);
  }
}
