import { InputError } from '@prodrome/sdk';
import { replacePassword } from '../sessions/replace-password.ts';
import { hashPassword, newPassword } from '../access/secrets.ts';
import { User } from '../access/user.entity.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { openDatabase } from '../../platform/database/data-source.ts';
import { withDatabaseUrl } from '../../platform/embedded/command-database.ts';
import { visitEmbeddedPostgres } from '../../platform/embedded/visit.ts';

const POOL_SIZE = 2;

/** Gives a user a new random password and enables them, whether or not the server is running. */
export function resetPassword(username: string, dataDir?: string): Promise<string> {
  return withDatabaseUrl(dataDir, visitEmbeddedPostgres, (url) => resetIn(url, username));
}

async function resetIn(url: string, username: string): Promise<string> {
  const database = await openDatabase(url, POOL_SIZE);
  try {
    const password = newPassword();
    const hash = await hashPassword(password);
    await database.transaction(async (manager) => {
      const user = await manager.findOneBy(User, { username: username.toLowerCase() });
      if (!user) throw new InputError(`There is no user "${username}". The first user is "admin".`);
      await manager.update(User, { id: user.id }, { disabled: false });
      await replacePassword(manager, user, hash);
      await new AuditLog().record(
        manager,
        { name: 'command line' },
        {
          action: 'user.reset-password',
          subjectId: user.id,
          assetId: null,
          before: { username: user.username, disabled: user.disabled },
          after: { username: user.username, disabled: false },
        },
      );
    });
    return password;
  } finally {
    await database.destroy();
  }
}
