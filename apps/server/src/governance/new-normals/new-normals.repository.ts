import type { EntityManager } from 'typeorm';
import { CAUGHT_UP_WATCHES } from '../../monitoring/scoring/watches.repository.ts';
import type { IdRow } from '../../platform/database/rows.ts';
import { NewNormal } from './new-normal.entity.ts';

/** Those with enough new scores for another try, and those whose candidate must leave review. */
export async function dueNewNormals(manager: EntityManager): Promise<string[]> {
  const due: IdRow[] = await manager.query(
    `SELECT id FROM new_normals n WHERE try_at IS NOT NULL AND (status = 'withdrawn'
       OR EXISTS (SELECT FROM ${CAUGHT_UP_WATCHES} w WHERE w.model_id = n.model_id AND w.watermark >= n.try_at))`,
  );
  return due.map(({ id }) => id);
}

export function lockNewNormalRecord(manager: EntityManager, id: string): Promise<NewNormal | null> {
  return manager.findOne(NewNormal, { where: { id }, lock: { mode: 'for_no_key_update' } });
}
