import type { EntityManager } from 'typeorm';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';
import type { Watch } from '../../scoring/watch.entity.ts';
import type { Incident } from './incident.entity.ts';

interface AssetModelsRow {
  assetId: string;
  models: LiveModelRow[];
}

export interface LiveModelRow extends Pick<
  Watch,
  'modelId' | 'versionId' | 'intervalMs' | 'latest' | 'error'
> {
  name: string;
  /** Of its newest incident that is still in alarm. */
  level: Incident['level'] | null;
}

/** Each asset's live models, by name. */
export async function liveModelsByAsset(manager: EntityManager): Promise<Map<string, LiveModelRow[]>> {
  const rows: AssetModelsRow[] = await manager.query(
    `SELECT w.asset_id AS "assetId", jsonb_agg(jsonb_build_object(
              'modelId', w.model_id, 'versionId', w.version_id, 'name', m.name, 'intervalMs', w.interval_ms,
              'latest', w.latest, 'error', w.error, 'level', held.level) ORDER BY m.name) AS models
     FROM watches w JOIN ${MODEL_NAMES} m ON m.id = w.model_id
     LEFT JOIN (SELECT DISTINCT ON (model_id) model_id, level FROM incidents
                WHERE ended_at IS NULL ORDER BY model_id, started_at DESC) held ON held.model_id = w.model_id
     WHERE w.role = 'live' GROUP BY w.asset_id`,
  );
  return new Map(rows.map(({ assetId, models }) => [assetId, models]));
}
