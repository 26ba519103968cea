import { statfsSync } from 'node:fs';

const MB = 1e6;
/** PostgreSQL stops when it cannot make its next 16 MiB of write-ahead log, and then frees the part that it made. */
const FULL_BELOW = 32 * MB;
/** A tenth of the disk, within these bounds. */
const LOW_BELOW = { least: 500 * MB, most: 10_000 * MB };

export interface DiskSpace {
  readonly freeBytes: number;
  readonly level: 'enough' | 'low' | 'full';
}

export const DISK_FULL = "The database's disk is full. Free some space, and Prodrome carries on by itself.";

export function levelOf(freeBytes: number, totalBytes: number): DiskSpace['level'] {
  if (freeBytes < FULL_BELOW) return 'full';
  return freeBytes < Math.min(LOW_BELOW.most, Math.max(LOW_BELOW.least, totalBytes / 10)) ? 'low' : 'enough';
}

/** What a user other than root may still write. Nothing where the file system does not say. */
export function diskSpace(folder: string): DiskSpace | undefined {
  try {
    const { bavail, blocks, bsize } = statfsSync(folder);
    return blocks > 0
      ? { freeBytes: bavail * bsize, level: levelOf(bavail * bsize, blocks * bsize) }
      : undefined;
  } catch {
    return undefined;
  }
}

/** A sentence for people, unless there is enough. */
export function describeSpace(space: DiskSpace | undefined): string | undefined {
  if (space?.level === 'full') return DISK_FULL;
  if (space?.level !== 'low') return undefined;
  return `The database's disk is nearly full: ${Math.floor(space.freeBytes / MB)} MB are free. Free some space, or set a retention.`;
}

/** What to tell of an error that comes from a full disk, the database's or our own. Nothing for any other. */
export function fullDiskMessage(error: unknown): string | undefined {
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === '53100') return DISK_FULL;
  return code === 'ENOSPC' || code === 'EDQUOT'
    ? "The server's disk is full. Free some space, and try again."
    : undefined;
}
