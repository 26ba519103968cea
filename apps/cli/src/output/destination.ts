import { InputError } from '@prodrome/sdk';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

export const STANDARD_OUTPUT = '-';

/** A file to be written. The work goes to `draft`, which takes the file's place only once all has gone well. */
export interface Destination {
  readonly flag: string;
  readonly path: string;
  readonly draft: string;
  /** The real file to replace. A pipe or a device has none: it is written to instead. */
  readonly file?: string;
}

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

function cannotWrite({ flag, path }: Pick<Destination, 'flag' | 'path'>, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${flag} ${path}: cannot be written, because ${CAUSES[code] ?? message}.`);
}

function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

function locate(flag: string, path: string, inputs: readonly string[]): Destination {
  const draftIn = (folder: string): string =>
    join(folder, `.prodrome-${randomBytes(6).toString('hex')}.part`);
  if (path === STANDARD_OUTPUT) return { flag, path, draft: draftIn(tmpdir()) };
  const existing = statOf(path);
  if (existing?.isDirectory() || /(^|[\\/])$/.test(path)) {
    throw new InputError(`${flag} ${path}: give the name of a file, not of a folder.`);
  }
  if (existing && !existing.isFile()) return { flag, path, draft: draftIn(tmpdir()) };
  // Compared on the disk, so that a link or another spelling of the path is caught too.
  const input = inputs.find((each) => {
    const other = statOf(each);
    return existing && other?.dev === existing.dev && other.ino === existing.ino;
  });
  if (input)
    throw new InputError(`${flag} ${path}: that would overwrite the input ${input}. Choose another name.`);
  try {
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const file = existing ? fs.realpathSync(path) : join(fs.realpathSync(dirname(path)), basename(path));
    fs.accessSync(dirname(file), fs.constants.W_OK);
    return { flag, path, file, draft: draftIn(dirname(file)) };
  } catch (error) {
    throw cannotWrite({ flag, path }, error);
  }
}

/** Checks, before any work is done, that each flag's file can be written and would destroy no input. */
export function planDestinations(
  paths: Readonly<Record<string, string | undefined>>,
  inputs: readonly string[],
): Destination[] {
  const planned: Destination[] = [];
  for (const [flag, path] of Object.entries(paths)) {
    if (path === undefined) continue;
    const next = locate(flag, path, inputs);
    const twin = planned.find((each) => (each.file ?? each.path) === (next.file ?? next.path));
    if (twin) throw new InputError(`${twin.flag} and ${flag} both name ${path}. Give each its own file.`);
    planned.push(next);
  }
  return planned;
}

export async function publish(destination: Destination): Promise<void> {
  const { path, draft, file } = destination;
  try {
    if (file) {
      const replaced = statOf(file);
      if (replaced) fs.chmodSync(draft, Number(replaced.mode));
      fs.renameSync(draft, file);
    } else if (path === STANDARD_OUTPUT) {
      await pipeline(fs.createReadStream(draft), process.stdout, { end: false });
    } else {
      await pipeline(fs.createReadStream(draft), fs.createWriteStream(path));
    }
  } catch (error) {
    // A reader such as `head` has had all that it wants.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw cannotWrite(destination, error);
  }
}

export function discardDrafts(destinations: readonly Destination[]): void {
  for (const { draft } of destinations) fs.rmSync(draft, { force: true });
}

/** Adds to the end of a draft. */
export function writeDraft(destination: Destination, content: string | Uint8Array): void {
  try {
    fs.appendFileSync(destination.draft, content);
  } catch (error) {
    throw cannotWrite(destination, error);
  }
}
