import type { EntityManager } from 'typeorm';
import { VERSION_SUMMARIES } from '../../modelling/versions/versions.repository.ts';
import { CAUGHT_UP_WATCHES } from '../../monitoring/scoring/watches.repository.ts';
import type { IdRow } from '../../platform/database/rows.ts';

/**
 * The adaptive models whose scoring has moved on by their policy's step. Scoring must also have caught up, or rows
 * could be learned before their incident has opened, and no earlier update of the version may still be under way.
 */
const DUE = `
  SELECT p.model_id AS id FROM model_policies p
    JOIN ${CAUGHT_UP_WATCHES} w ON w.model_id = p.model_id JOIN ${VERSION_SUMMARIES} v ON v.id = w.version_id
  WHERE p.memory->>'mode' <> 'off' AND v.has_memory
    AND (p.memory_checked_to IS NULL OR w.watermark >= p.memory_checked_to + (p.memory->>'everyMs')::int8 * interval '1 ms')
    AND NOT EXISTS (
      SELECT FROM memory_updates u LEFT JOIN ${VERSION_SUMMARIES} child ON child.id = u.child_id
      WHERE u.model_id = p.model_id AND u.version_id = v.id
        AND (u.status = 'proposed' OR child.state IN ('in-review', 'approved', 'shadow')))`;

export async function modelsDueForLook(manager: EntityManager): Promise<string[]> {
  const due: IdRow[] = await manager.query(DUE);
  return due.map(({ id }) => id);
}

export async function isDueForLook(manager: EntityManager, modelId: string): Promise<boolean> {
  return (await manager.query<unknown[]>(`${DUE} AND p.model_id = $1`, [modelId])).length > 0;
}
