import { globSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';

export const programName = (name: string): string => (process.platform === 'win32' ? `${name}.exe` : name);

/** Where Debian, the PostgreSQL project's RPMs, a source build, Homebrew, Postgres.app and Windows' installer put it. */
const USUAL_FOLDERS = [
  '/usr/lib/postgresql/*/bin',
  '/usr/pgsql-*/bin',
  '/usr/local/pgsql/bin',
  '/opt/homebrew/opt/postgresql*/bin',
  '/usr/local/opt/postgresql*/bin',
  '/Applications/Postgres.app/Contents/Versions/*/bin',
  'C:/Program Files/PostgreSQL/*/bin',
];

/** The folders on this machine that have `initdb`: those on the PATH, then the usual ones with the newest first. */
export function machineFolders(): string[] {
  const onPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const usual = globSync(USUAL_FOLDERS.filter((pattern) => isAbsolute(pattern))).sort((a, b) =>
    b.localeCompare(a, 'en', { numeric: true }),
  );
  return [...onPath, ...usual].flatMap((folder) => {
    try {
      return [dirname(realpathSync(join(folder, programName('initdb'))))];
    } catch {
      return [];
    }
  });
}
