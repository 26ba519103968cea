import type { EntityManager } from 'typeorm';
import { activityOf } from '../../data/tags/tag-activity.repository.ts';
import type { DeploymentStarts } from '../scoring/deployment-starts.ts';
import { DEPLOYED, deployedParameters, waitingWatches } from '../scoring/waiting.repository.ts';

export interface StallChangeRow {
  modelId: string;
  kind: 'scoring' | 'feed';
  change: 'stalled' | 'resumed';
}

/** A feed has stalled when none of a live model's tags has had news; scoring, when it fails or leaves rows waiting. */
const stalled = (waiting: string): string => `
  SELECT w.model_id, kind FROM watches w JOIN ${DEPLOYED} ON d.id = w.deployment_id
    LEFT JOIN (${waiting}) waiting USING (deployment_id),
    LATERAL ${activityOf('w.tag_ids')} t,
    LATERAL (SELECT greatest($3::int8, 5::int8 * w.interval_ms) * interval '1 ms' AS patience) p,
    LATERAL (VALUES
      ('feed', greatest(t.received, d.created_at) < now() - patience),
      ('scoring', w.error IS NOT NULL OR waiting.since < now() - patience)) AS checks(kind, holds)
  WHERE w.role = 'live' AND holds`;

/** Stores which models are stalled now, and returns what has changed. */
export async function updateStalls(
  manager: EntityManager,
  starts: DeploymentStarts,
  stallAfterMs: number,
): Promise<StallChangeRow[]> {
  return manager.query(
    `WITH stalled AS (${stalled(await waitingWatches(manager))}),
       begun AS (INSERT INTO stalls SELECT * FROM stalled ON CONFLICT DO NOTHING RETURNING *),
       ended AS (DELETE FROM stalls WHERE (model_id, kind) NOT IN (SELECT * FROM stalled) RETURNING *)
     SELECT model_id AS "modelId", kind, 'stalled' AS change FROM begun UNION ALL
     SELECT model_id, kind, 'resumed' FROM ended WHERE model_id IN (SELECT model_id FROM watches WHERE role = 'live')`,
    [...(await deployedParameters(manager, starts)), stallAfterMs],
  );
}

export interface StallCountRow {
  kind: string;
  count: number;
}

export function countStalls(manager: EntityManager): Promise<StallCountRow[]> {
  return manager.query('SELECT kind, count(*)::int4 AS count FROM stalls GROUP BY 1');
}
