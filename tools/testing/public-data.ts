import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DATA_FOLDER } from './data-folder.ts';

export const repoRoot = resolve(import.meta.dirname, '../..');

export const publicData = (...parts: string[]): string => join(DATA_FOLDER, ...parts);

/** `describe` for tests on the public data sets, which are not in the repository. */
export function describeWithPublicData(title: string, body: () => void): void {
  if (existsSync(DATA_FOLDER)) return describe(title, body);
  process.stderr.write(`Skipped "${title}": set PRODROME_DATA to the folder of public data sets.\n`);
  describe.skip(title, body);
}
