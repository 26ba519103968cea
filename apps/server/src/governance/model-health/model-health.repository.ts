import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { LIVE_MODEL_IDS } from '../../monitoring/scoring/watches.repository.ts';
import { given } from '../../platform/database/filters.ts';

/** The models with a live version that the actor may see. */
export function matchingLiveModels(
  manager: EntityManager,
  actor: Actor,
  { modelId, assetId }: { modelId?: string; assetId?: string },
): SelectQueryBuilder<Model> {
  const query = manager
    .createQueryBuilder(Model, 'model')
    .where({ ...given({ id: modelId }), ...actor.visible() })
    .andWhere(`model.id IN ${LIVE_MODEL_IDS}`);
  return assetId ? query.andWhere(withinAsset('model.assetId'), { assetId }) : query;
}
