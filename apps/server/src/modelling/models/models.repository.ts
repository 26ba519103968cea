import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor, Permission } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, type PageQuery, paginate } from '../../platform/database/paging.ts';
import { Model } from './model.entity.ts';

/** SQL for each model's `id`, `name` and `asset_id`, for a statement that searches or sorts by name. */
export const MODEL_NAMES = '(SELECT id, name, asset_id FROM models)';

export async function hasVersions(manager: EntityManager, modelId: string): Promise<boolean> {
  const found: unknown[] = await manager.query('SELECT FROM versions WHERE model_id = $1 LIMIT 1', [modelId]);
  return found.length > 0;
}

export async function findModel(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<Model> {
  return actor.found(permission, await manager.findOneBy(Model, { id }), 'model');
}

/** For an id that a stored record holds. One that a caller gave goes through `findModel`. */
export function modelById(manager: EntityManager, id: string): Promise<Model> {
  return manager.findOneByOrFail(Model, { id });
}

export interface ModelFilter {
  readonly id?: string;
  /** On this asset or below it. */
  readonly assetId?: string;
}

export function filteredModels(
  manager: EntityManager,
  actor: Actor,
  { id, assetId }: ModelFilter,
): SelectQueryBuilder<Model> {
  const query = manager.createQueryBuilder(Model, 'model').where({ ...given({ id }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('model.assetId'), { assetId });
  return query;
}

export function pageOfModels(
  manager: EntityManager,
  actor: Actor,
  filter: ModelFilter,
  page: PageQuery,
): Promise<Page<Model>> {
  return paginate(filteredModels(manager, actor, filter), page, 'name');
}
