import { type EntityManager, Any } from 'typeorm';
import { activityOf } from '../../data/tags/tag-activity.repository.ts';
import type { Actor } from '../../core/access/actor.ts';
import type { ScoredChunk } from './score.task.ts';
import type { IdRow } from '../../platform/database/rows.ts';
import { Watch } from './watch.entity.ts';

/** A watch as it was read, and the rows that were scored from there. */
export interface Move {
  readonly watch: Watch;
  readonly chunk: ScoredChunk;
}

/** SQL for the ids of the models that have a live version. */
export const LIVE_MODEL_IDS = `(SELECT model_id FROM watches WHERE role = 'live')`;
export const SHADOWED_MODEL_IDS = `(SELECT model_id FROM watches WHERE role = 'shadow')`;

/** SQL for a value of a model's live watch. Null without one. */
export const ofLiveWatch = (modelId: string, value: string): string =>
  `(SELECT ${value} FROM watches WHERE model_id = ${modelId} AND role = 'live')`;

/** SQL for the `model_id`, `version_id` and `watermark` of each live watch that has caught up with its samples. */
export const CAUGHT_UP_WATCHES = `(
  SELECT w.model_id, w.version_id, w.watermark FROM watches w
  WHERE w.role = 'live' AND w.scored_at IS NOT NULL
    AND w.watermark + (2 * w.interval_ms::int8 + 300000) * interval '1 ms'
      >= least(now(), (SELECT newest FROM ${activityOf('w.tag_ids')} t)))`;

/** Locks those that nobody holds, and returns their ids. */
export async function lockFreeWatches(
  manager: EntityManager,
  deploymentIds: readonly string[],
): Promise<Set<string>> {
  const locked: IdRow[] = await manager.query(
    'SELECT deployment_id AS id FROM watches WHERE deployment_id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED',
    [deploymentIds],
  );
  return new Set(locked.map(({ id }) => id));
}

/** Returns the ids of those that moved: their revision was still the one that was read. */
export async function advanceWatches(manager: EntityManager, moves: readonly Move[]): Promise<Set<string>> {
  const [updated]: [IdRow[]] = await manager.query(
    `UPDATE watches w SET watermark = (m.latest->>'time')::timestamptz, latest = m.latest, state = m.state,
       revision = m.revision + 1, error = NULL, retry_at = NULL, scored_at = $5
     FROM unnest($1::uuid[], $2::int4[], $3::jsonb[], $4::bytea[]) AS m(id, revision, latest, state)
     WHERE w.deployment_id = m.id AND w.revision = m.revision RETURNING m.id`,
    [
      moves.map(({ watch }) => watch.deploymentId),
      moves.map(({ watch }) => watch.revision),
      moves.map(({ chunk }) => JSON.stringify(chunk.latest)),
      moves.map(({ chunk }) => Buffer.from(chunk.state)),
      new Date(),
    ],
  );
  return new Set(updated.map(({ id }) => id));
}

export interface WatchCountRow {
  role: string;
  failing: string;
  count: number;
}

export function countWatches(manager: EntityManager): Promise<WatchCountRow[]> {
  return manager.query(
    'SELECT role, (error IS NOT NULL)::text AS failing, count(*)::int4 AS count FROM watches GROUP BY 1, 2',
  );
}

export function liveWatchOf(manager: EntityManager, modelId: string): Promise<Watch | null> {
  return manager.findOneBy(Watch, { modelId, role: 'live' });
}

export function watchesOf(manager: EntityManager, modelIds: readonly string[]): Promise<Watch[]> {
  return manager.find(Watch, { where: { modelId: Any([...modelIds]) }, order: { role: 'ASC' } });
}

export function lockWatchesOf(manager: EntityManager, modelId: string): Promise<Watch[]> {
  return manager.find(Watch, { where: { modelId }, lock: { mode: 'for_no_key_update' } });
}

export type WatermarkRow = Pick<Watch, 'modelId' | 'versionId' | 'watermark' | 'intervalMs'>;

export function liveWatermarks(
  manager: EntityManager,
  actor: Actor,
  modelIds: readonly string[],
): Promise<WatermarkRow[]> {
  return manager.find(Watch, {
    select: { deploymentId: true, modelId: true, versionId: true, watermark: true, intervalMs: true },
    where: { modelId: Any([...modelIds]), role: 'live', ...actor.visible() },
  });
}
