import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataSource } from 'typeorm';
import { AuditLog } from '../audit/audit-log.ts';
import type { Settings } from '../../platform/settings/settings.ts';
import { SYSTEM } from '../access/actor.ts';
import { hashPassword, newPassword, passwordMatches } from '../access/secrets.ts';
import { User } from '../access/user.entity.ts';
import { lockUntilCommit } from '../../platform/database/locks.repository.ts';

const USERNAME = 'admin';

/** Makes the first user where there is none, and returns a sentence on how to sign in. */
export async function ensureFirstAdministrator(database: DataSource, settings: Settings): Promise<string> {
  const file = join(settings.dataDir, 'admin-password');
  await database.transaction(async (manager) => {
    await lockUntilCommit(manager, 'prodrome first user');
    if (await manager.exists(User)) return;
    const password = settings.adminPassword ?? newPassword();
    if (!settings.adminPassword) {
      await mkdir(settings.dataDir, { recursive: true });
      await writeFile(file, `${password}\n`, { mode: 0o600 });
    }
    const grants = [{ role: 'administrator' as const, assetId: null }];
    const { id } = await manager.save(User, {
      username: USERNAME,
      passwordHash: await hashPassword(password),
      grants,
    });
    await new AuditLog().record(manager, SYSTEM, {
      action: 'user.create',
      subjectId: id,
      assetId: null,
      after: { username: USERNAME, grants },
    });
  });

  const saved = (await readFile(file, 'utf8').catch(() => '')).trim();
  const admin = await database.manager.findOneBy(User, { username: USERNAME });
  if (!saved || !(await passwordMatches(saved, admin?.passwordHash))) {
    return `Sign in as "${USERNAME}" or with your own account.`;
  }
  // A service's output goes to logs, where a real plant's password must not.
  const mayShow = settings.demo || process.stdout.isTTY;
  return mayShow
    ? `Sign in as "${USERNAME}" with the password ${saved} (kept in ${file}).`
    : `Sign in as "${USERNAME}" with the password in ${file}.`;
}
