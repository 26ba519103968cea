import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { placeOf } from '../../core/assets/asset-tree.repository.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { MODEL_NAMES } from '../../modelling/models/models.repository.ts';
import { given } from '../../platform/database/filters.ts';
import { BlindSpell } from './blind-spell.entity.ts';
import type { SpellFilters } from './blindness.schemas.ts';

export function filteredSpells(
  manager: EntityManager,
  actor: Actor,
  { assetId, modelId, open, acknowledged, from, to }: SpellFilters,
): SelectQueryBuilder<BlindSpell> {
  const query = manager
    .createQueryBuilder(BlindSpell, 'spell')
    .where({ ...given({ modelId }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('spell.assetId'), { assetId });
  if (open !== undefined) query.andWhere(`spell.endedAt IS ${open ? '' : 'NOT '}NULL`);
  if (acknowledged !== undefined) query.andWhere(`spell.acknowledgedBy IS ${acknowledged ? 'NOT ' : ''}NULL`);
  if (from) query.andWhere('(spell.endedAt IS NULL OR spell.endedAt >= :from)', { from });
  if (to) query.andWhere('spell.createdAt <= :to', { to });
  return query;
}

export interface SpellNamesRow {
  id: string;
  assetName: string;
  modelName: string;
}

export function namesOfSpells(
  manager: EntityManager,
  ids: readonly string[],
  visible: readonly string[] | null,
): Promise<SpellNamesRow[]> {
  return manager.query(
    `SELECT s.id, ${placeOf('s.asset_id', '$2')} AS "assetName", m.name AS "modelName"
     FROM blind_spells s JOIN ${MODEL_NAMES} m ON m.id = s.model_id WHERE s.id = ANY($1)`,
    [ids, visible],
  );
}

/** False while another sweep runs. */
export async function beginSweep(manager: EntityManager): Promise<boolean> {
  const [{ locked }]: { locked: boolean }[] = await manager.query(
    `SELECT pg_try_advisory_xact_lock(hashtext('prodrome blind spells')) AS locked`,
  );
  return locked;
}

export type SpellRow = Omit<BlindSpell, 'endedAt' | 'acknowledgedBy' | 'createdAt'>;

/** Adds the spells, or gives those that are stored their new findings. */
export async function storeSpells(manager: EntityManager, spells: readonly SpellRow[]): Promise<void> {
  await manager.query(
    `INSERT INTO blind_spells (id, model_id, asset_id, kind, reason, tag_names, error, since)
     SELECT * FROM jsonb_to_recordset($1) AS spell(
       id uuid, "modelId" uuid, "assetId" uuid, kind text, reason text, tag_names text[], error text, since timestamptz)
     ON CONFLICT (id) DO UPDATE SET reason = excluded.reason, tag_names = excluded.tag_names, error = excluded.error`,
    [JSON.stringify(spells.map((spell) => ({ ...spell, tag_names: spell.tags })))],
  );
}

export interface SpellCountRow {
  kind: string;
  count: number;
}

export function countOpenSpells(manager: EntityManager): Promise<SpellCountRow[]> {
  return manager.query(
    'SELECT kind, count(*)::int4 AS count FROM blind_spells WHERE ended_at IS NULL GROUP BY 1',
  );
}
