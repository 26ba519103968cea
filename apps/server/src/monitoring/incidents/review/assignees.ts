import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { pageOf } from '../../../platform/database/paging.ts';

const assigneeSchema = z.object({ id: z.uuid(), username: z.string() }).meta({ id: 'Assignee' });
export type Assignee = z.output<typeof assigneeSchema>;
export const assigneePage = pageOf(assigneeSchema);

/** The users who may work on an asset's incidents. */
export function assigneesOf(manager: EntityManager, assetId: string): Promise<Assignee[]> {
  return manager.query(
    `SELECT u.id, u.username FROM users u, assets a
     WHERE a.id = $1 AND NOT u.disabled AND EXISTS (
       SELECT FROM jsonb_to_recordset(u.grants) AS g(role text, "assetId" uuid)
       WHERE g.role <> 'viewer' AND (g."assetId" IS NULL OR g."assetId" = ANY(a.path)))
     ORDER BY u.username`,
    [assetId],
  );
}
