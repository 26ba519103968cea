import type { EntityManager } from 'typeorm';
import type { DueWatch } from './horizon.repository.ts';
import { fromMs } from '../../data/timeseries/sql.ts';
import type { Watch } from './watch.entity.ts';
import { sharedLockOn, sharedLockOnFree } from '../../data/tags/tag-activity.repository.ts';
import type { IdRow } from '../../platform/database/rows.ts';

/**
 * Call before reading rows up to `until`. A writer locks its tags, looks at the claim, and commits. So by locking
 * them too, this either waits for its samples or is seen by it. The claim need not outlive a crash: the run does not.
 */
export async function claim(
  manager: EntityManager,
  { deploymentId, tagIds }: Watch,
  until: number,
): Promise<void> {
  await manager.query(
    `UPDATE watches SET claimed_until = greatest(claimed_until, $3)
     FROM (SELECT count(*), set_config('synchronous_commit', 'off', true)
           FROM ${sharedLockOn('$2')} locked) waited
     WHERE deployment_id = $1`,
    [deploymentId, tagIds, new Date(until)],
  );
}

/** The same for many at once, without waiting. Returns those that it claimed: no writer holds any of their tags. */
export async function claimFree(manager: EntityManager, due: readonly DueWatch[]): Promise<Set<string>> {
  const claimed: IdRow[] = await manager.query(
    `WITH wanted AS (SELECT deployment_id, tag_ids FROM watches WHERE deployment_id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED),
          locked AS ${sharedLockOnFree('ARRAY(SELECT unnest(tag_ids) FROM wanted)')},
          held AS (SELECT deployment_id FROM wanted, unnest(tag_ids) AS tag(id) WHERE id NOT IN (SELECT id FROM locked)),
          claimed AS (
            UPDATE watches SET claimed_until = greatest(claimed_until, ${fromMs('horizon')})
            FROM unnest($1::uuid[], $2::float8[]) AS due(id, horizon)
            WHERE deployment_id = id AND id IN (SELECT deployment_id FROM wanted EXCEPT SELECT deployment_id FROM held)
            RETURNING id)
     SELECT id FROM claimed, set_config('synchronous_commit', 'off', true)`,
    [due.map(({ deploymentId }) => deploymentId), due.map(({ horizon }) => horizon)],
  );
  return new Set(claimed.map(({ id }) => id));
}
