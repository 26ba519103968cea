import type { EntityManager } from 'typeorm';

export interface OperatorRow {
  id: string;
  username: string;
}

/** The users who may operate an asset. */
export function operatorsOf(manager: EntityManager, assetId: string): Promise<OperatorRow[]> {
  return manager.query(
    `SELECT u.id, u.username FROM users u, assets a
     WHERE a.id = $1 AND NOT u.disabled AND EXISTS (
       SELECT FROM jsonb_to_recordset(u.grants) AS g(role text, "assetId" uuid)
       WHERE g.role <> 'viewer' AND (g."assetId" IS NULL OR g."assetId" = ANY(a.path)))
     ORDER BY u.username`,
    [assetId],
  );
}

/** SQL for the name of the user whose id is in a column. */
export const usernameOf = (userId: string): string => `(SELECT username FROM users WHERE id = ${userId})`;
