import type { EntityManager } from 'typeorm';

/** SQL for each model's `id`, `name` and `asset_id`, for a statement that searches or sorts by name. */
export const MODEL_NAMES = '(SELECT id, name, asset_id FROM models)';

export async function hasVersions(manager: EntityManager, modelId: string): Promise<boolean> {
  const found: unknown[] = await manager.query('SELECT FROM versions WHERE model_id = $1 LIMIT 1', [modelId]);
  return found.length > 0;
}
