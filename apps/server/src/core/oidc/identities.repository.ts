import type { EntityManager } from 'typeorm';

interface IdentityRow {
  userId: string;
}

export async function findUserId(
  manager: EntityManager,
  issuer: string,
  subject: string,
): Promise<string | undefined> {
  const known: IdentityRow[] = await manager.query(
    'SELECT user_id AS "userId" FROM identities WHERE issuer = $1 AND subject = $2',
    [issuer, subject],
  );
  return known.at(0)?.userId;
}

export async function addIdentity(
  manager: EntityManager,
  issuer: string,
  subject: string,
  userId: string,
): Promise<void> {
  await manager.query('INSERT INTO identities VALUES ($1, $2, $3)', [issuer, subject, userId]);
}
