import type { EntityManager } from 'typeorm';
import type { Token } from './token.entity.ts';
import type { User } from './user.entity.ts';

export type Credential = Pick<Token, 'id' | 'kind' | 'scope' | 'lastUsedAt' | 'userId'> &
  Pick<User, 'username' | 'grants'>;

/** A token or session that still holds, with its user. */
export async function findCredential(
  manager: EntityManager,
  secretHash: string,
): Promise<Credential | undefined> {
  const found: Credential[] = await manager.query(
    `SELECT t.id, t.kind, t.scope, t.last_used_at AS "lastUsedAt", u.id AS "userId", u.username, u.grants
     FROM tokens t JOIN users u ON u.id = t.user_id
     WHERE t.secret_hash = $1 AND t.revoked_at IS NULL AND t.expires_at > now() AND NOT u.disabled`,
    [secretHash],
  );
  return found.at(0);
}
