import { statSync } from 'node:fs';
import { dirname } from 'node:path';

/** PostgreSQL refuses to run as root, so root runs it as "nobody". Anyone else runs it as themselves. */
export const postgresUser = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** Whether the user that runs PostgreSQL may walk from the root down to this folder. */
export function postgresCanReach(folder: string): boolean {
  if (!postgresUser) return true;
  const { mode, uid } = statSync(folder);
  const mayEnter = (mode & (uid === postgresUser.uid ? 0o100 : 0o001)) !== 0;
  return mayEnter && (dirname(folder) === folder || postgresCanReach(dirname(folder)));
}
