import { type EntityManager, Not } from 'typeorm';
import { forgetAttempts } from './sign-in-attempts.repository.ts';
import { Token } from '../access/token.entity.ts';
import { User } from '../access/user.entity.ts';

/** Also lifts a lock-out, and ends every session but the one to keep. */
export async function replacePassword(
  manager: EntityManager,
  { id, username }: Pick<User, 'id' | 'username'>,
  passwordHash: string,
  keptSessionId?: string,
): Promise<void> {
  await manager.update(User, { id }, { passwordHash });
  await manager.delete(Token, {
    userId: id,
    kind: 'session',
    ...(keptSessionId && { id: Not(keptSessionId) }),
  });
  await forgetAttempts(manager, username);
}
