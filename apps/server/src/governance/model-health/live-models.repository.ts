import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/access/reach.repository.ts';
import { namesDownTo } from '../../core/assets/asset-tree.repository.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { LIVE_MODEL_IDS } from '../../monitoring/scoring/watches.repository.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { searchIn } from '../../platform/database/sorting.repository.ts';
import type { HealthQuery } from './model-health.schemas.ts';

export function pageOfLiveModels(
  manager: EntityManager,
  actor: Actor,
  asked: HealthQuery,
): Promise<Page<Model>> {
  const { modelId, assetId, search } = asked;
  const query = manager
    .createQueryBuilder(Model, 'model')
    .setParameter('visible', actor.assetIds())
    .where({ ...given({ id: modelId }), ...actor.visible() })
    .andWhere(`model.id IN ${LIVE_MODEL_IDS}`);
  if (assetId) query.andWhere(withinAsset('model.assetId'), { assetId });
  searchIn(query, search, ['model.name', namesDownTo('model.asset_id')]);
  return paginate(query, asked, 'name');
}
