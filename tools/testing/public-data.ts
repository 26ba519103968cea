import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const repoRoot = resolve(import.meta.dirname, '../..');

const folder = resolve(process.env.PRODROME_DATA ?? join(repoRoot, '../shared/data'));

export const publicData = (...parts: string[]): string => join(folder, ...parts);

/** `describe` for tests on the public data sets, which are not in the repository. */
export function describeWithPublicData(title: string, body: () => void): void {
  if (existsSync(folder)) return describe(title, body);
  process.stderr.write(`Skipped "${title}": set PRODROME_DATA to the folder of public data sets.\n`);
  describe.skip(title, body);
}
