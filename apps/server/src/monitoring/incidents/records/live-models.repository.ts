import type { EntityManager } from 'typeorm';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';
import type { BlindSpell } from '../../blindness/blind-spell.entity.ts';
import { mutedTags } from '../../scoring/muted-tags.repository.ts';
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
  /** The most pressing of its faults that are still in alarm, closed or not. */
  fault: Pick<Incident, 'id' | 'title' | 'level' | 'interruption' | 'verdict'> | null;
  tagsMuted: string[];
  spells: Pick<BlindSpell, 'id' | 'reason'>[];
}

/** An alarm on a muted tag is neither over nor watched, and keeps no machine red. */
const IS_MUTED = `interruption IS NOT DISTINCT FROM 'sensor-lost' AND NOT EXISTS (
  SELECT FROM incident_alarms a WHERE a.incident_id = incidents.id AND a.role = 'own' AND a.alarm->>'end' IS NULL
    AND (incidents.model_id, a.alarm->>'tag') NOT IN (SELECT model_id, unnest(names) FROM muted))`;

/** Each asset's live models, by name. */
export async function liveModelsByAsset(manager: EntityManager): Promise<Map<string, LiveModelRow[]>> {
  const rows: AssetModelsRow[] = await manager.query(
    `WITH muted AS ${mutedTags()}
     SELECT w.asset_id AS "assetId", jsonb_agg(jsonb_build_object(
              'modelId', w.model_id, 'versionId', w.version_id, 'name', m.name, 'intervalMs', w.interval_ms,
              'latest', w.latest, 'error', w.error, 'fault', held.fault, 'tagsMuted', coalesce(muted.names, '{}'),
              'spells', coalesce(blind.spells, '[]')) ORDER BY m.name) AS models
     FROM watches w JOIN ${MODEL_NAMES} m ON m.id = w.model_id LEFT JOIN muted ON muted.model_id = w.model_id
     LEFT JOIN (SELECT DISTINCT ON (model_id) model_id, jsonb_build_object(
                  'id', id, 'title', title, 'level', level, 'interruption', interruption, 'verdict', verdict) AS fault
                FROM incidents WHERE followed AND ended_at IS NULL AND kind = 'fault' AND NOT (${IS_MUTED})
                ORDER BY model_id, level = 'alarm' DESC, verdict IS NULL OR worsened DESC, started_at DESC) held ON held.model_id = w.model_id
     LEFT JOIN (SELECT model_id, jsonb_agg(jsonb_build_object('id', id, 'reason', reason)
                  ORDER BY kind DESC) AS spells
                FROM blind_spells WHERE ended_at IS NULL GROUP BY model_id) blind ON blind.model_id = w.model_id
     WHERE w.role = 'live' GROUP BY w.asset_id`,
  );
  return new Map(rows.map(({ assetId, models }) => [assetId, models]));
}
