import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/access/reach.repository.ts';
import { namesDownTo } from '../../core/assets/asset-tree.repository.ts';
import { MODEL_NAMES } from '../../modelling/models/models.repository.ts';
import { given } from '../../platform/database/filters.ts';
import type { Page } from '../../platform/database/paging.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';
import { MemoryUpdate } from '../learning/memory-update.entity.ts';
import type { UpdatesQuery } from './memory-updates.schemas.ts';

const PLACE = namesDownTo('proposal.asset_id');

const SORT_KEYS: SortKeys<UpdatesQuery> = {
  asset: asRead(PLACE),
  status: 'proposal.status',
  createdAt: 'proposal.created_at',
};

export function pageOfUpdates(
  manager: EntityManager,
  actor: Actor,
  asked: UpdatesQuery,
): Promise<Page<MemoryUpdate>> {
  const { modelId, incidentId, childId, status, assetId, search } = asked;
  const query = manager
    .createQueryBuilder(MemoryUpdate, 'proposal')
    .setParameter('visible', actor.assetIds())
    .where({ ...given({ modelId, incidentId, childId, status }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('proposal.assetId'), { assetId });
  searchIn(query, search, [
    `(SELECT name FROM ${MODEL_NAMES} m WHERE m.id = proposal.model_id)`,
    PLACE,
    'proposal.created_by',
  ]);
  return paginateSorted(query, asked, SORT_KEYS, 'createdAt', 'DESC');
}
