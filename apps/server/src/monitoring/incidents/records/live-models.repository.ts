import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { subtreeOf } from '../../../core/assets/asset-tree.repository.ts';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';
import type { BlindSpell } from '../../blindness/blind-spell.entity.ts';
import { mutedTags } from '../../scoring/muted-tags.repository.ts';
import type { Watch } from '../../scoring/watch.entity.ts';
import type { Incident } from './incident.entity.ts';

export interface LiveModelRow extends Pick<
  Watch,
  'assetId' | 'modelId' | 'versionId' | 'intervalMs' | 'latest' | 'error'
> {
  name: string;
  /** The most pressing of its faults that are still in alarm, closed or not. */
  fault: Pick<Incident, 'id' | 'title' | 'level' | 'interruption' | 'verdict'> | null;
  tagsMuted: string[] | null;
  /** Of its open blind spells, the one that hides most. */
  spell: Pick<BlindSpell, 'id' | 'reason'> | null;
}

/** An alarm on a muted tag is neither over nor watched, and keeps no machine red. */
const IS_MUTED = `interruption IS NOT DISTINCT FROM 'sensor-lost' AND NOT EXISTS (
  SELECT FROM incident_alarms a WHERE a.incident_id = incidents.id AND a.role = 'own' AND a.alarm->>'end' IS NULL
    AND (incidents.model_id, a.alarm->>'tag') NOT IN (SELECT model_id, unnest(names) FROM muted))`;

/** The live models that the actor may see, by name: all, those at or below an asset, or some. */
export function liveModels(
  manager: EntityManager,
  actor: Actor,
  { assetId, modelIds }: { assetId?: string; modelIds?: readonly string[] },
): Promise<LiveModelRow[]> {
  return manager.query(
    `WITH muted AS ${mutedTags()}
     SELECT w.asset_id AS "assetId", w.model_id AS "modelId", w.version_id AS "versionId", m.name, w.interval_ms AS "intervalMs",
            w.latest, w.error, held.fault, muted.names AS "tagsMuted", blind.spell
     FROM watches w JOIN ${MODEL_NAMES} m ON m.id = w.model_id LEFT JOIN muted ON muted.model_id = w.model_id
     LEFT JOIN (SELECT DISTINCT ON (model_id) model_id, jsonb_build_object(
                  'id', id, 'title', title, 'level', level, 'interruption', interruption, 'verdict', verdict) AS fault
                FROM incidents WHERE followed AND ended_at IS NULL AND kind = 'fault' AND NOT (${IS_MUTED})
                ORDER BY model_id, level = 'alarm' DESC, verdict IS NULL OR worsened DESC, started_at DESC) held ON held.model_id = w.model_id
     LEFT JOIN (SELECT DISTINCT ON (model_id) model_id, jsonb_build_object('id', id, 'reason', reason) AS spell
                FROM blind_spells WHERE ended_at IS NULL ORDER BY model_id, kind DESC) blind ON blind.model_id = w.model_id
     WHERE w.role = 'live' AND ($1::uuid[] IS NULL OR w.asset_id = ANY($1))
       AND ($2::uuid IS NULL OR w.asset_id IN ${subtreeOf('$2')}) AND ($3::uuid[] IS NULL OR w.model_id = ANY($3))
     ORDER BY m.name`,
    [actor.assetIds(), assetId, modelIds],
  );
}
