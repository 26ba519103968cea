import { InputError } from '@prodrome/sdk';
import { replacePassword } from '../access/replace-password.ts';
import { hashPassword, newPassword } from '../access/secrets.ts';
import { User } from '../access/user.entity.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { openDatabase } from '../database/data-source.ts';
import { visitEmbeddedPostgres } from '../embedded/visit.ts';
import { readSettings } from '../settings/settings.ts';

const POOL_SIZE = 2;

/** Gives a user a new random password and enables them, whether or not the server is running. */
export async function resetPassword(username: string, dataDir?: string): Promise<string> {
  const settings = readSettings({ dataDir, role: 'all' }, process.env);
  const undo = new AsyncDisposableStack();
  try {
    const url =
      settings.databaseUrl ??
      undo.adopt(await visitEmbeddedPostgres(settings.dataDir), (store) => store.stop()).url;
    const database = undo.adopt(await openDatabase(url, POOL_SIZE), (opened) => opened.destroy());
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
    await undo.disposeAsync();
  }
}
