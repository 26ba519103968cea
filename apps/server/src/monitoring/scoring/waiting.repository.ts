import type { EntityManager } from 'typeorm';
import { activityOf } from '../../data/tags/tag-activity.repository.ts';
import { samplesAfter } from '../../data/timeseries/sample-arrival.repository.ts';
import { constantTime } from '../../data/timeseries/sql.ts';
import type { DeploymentStarts } from './deployment-starts.ts';
import type { IdRow, TimeRow } from '../../platform/database/rows.ts';

interface WaitRow {
  seconds: number;
}

/** SQL for the `id` and `created_at` of each watch's deployment. They are its $1 and $2. */
export const DEPLOYED = 'unnest($1::uuid[], $2::timestamptz[]) AS d(id, created_at)';

async function deployedParameters(
  manager: EntityManager,
  starts: DeploymentStarts,
): Promise<[string[], Date[]]> {
  const watched: IdRow[] = await manager.query('SELECT deployment_id AS id FROM watches');
  const deployments = await starts.of(
    manager,
    watched.map(({ id }) => id),
  );
  return [deployments.map(({ deploymentId }) => deploymentId), deployments.map(({ createdAt }) => createdAt)];
}

const HAS_ROW = `t.newest >= w.watermark + w.interval_ms * interval '1 ms'`;

/**
 * A query: each watch that has a row to score, and `since` when it has waited. A live sample has waited since its
 * own time, and old history since it was received, but neither since before the watch last moved.
 */
async function waitingWatches(manager: EntityManager): Promise<string> {
  const [{ time: earliest }]: TimeRow[] = await manager.query(
    `SELECT min(watermark) AS time FROM watches w, LATERAL ${activityOf('w.tag_ids')} t WHERE ${HAS_ROW}`,
  );
  // One whose row has come in just now is left for the next time.
  return `
    SELECT w.deployment_id, greatest(w.scored_at, d.created_at, t.next,
             CASE WHEN t.newest < now() - interval '1 hour' THEN t.received END) AS since
    FROM watches w JOIN ${DEPLOYED} ON d.id = w.deployment_id, LATERAL ${samplesAfter('w.tag_ids', 'w.watermark', earliest)} t
    WHERE ${HAS_ROW} AND w.watermark >= ${constantTime(earliest)}`;
}

export async function longestWaitSeconds(manager: EntityManager, starts: DeploymentStarts): Promise<number> {
  const [{ seconds }]: WaitRow[] = await manager.query(
    `SELECT greatest(0, date_part('epoch', now() - min(since))) AS seconds FROM (${await waitingWatches(manager)}) waiting`,
    await deployedParameters(manager, starts),
  );
  return seconds;
}

/** The most sample time between a watermark and its tags' newest sample. */
export async function longestBacklogSeconds(manager: EntityManager): Promise<number> {
  const [{ seconds }]: WaitRow[] = await manager.query(
    `SELECT greatest(0, max(date_part('epoch', least(now(), newest) - watermark))) AS seconds
     FROM watches w, LATERAL ${activityOf('w.tag_ids')} t WHERE newest IS NOT NULL`,
  );
  return seconds;
}
