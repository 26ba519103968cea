import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { withinAsset } from '../../core/access/reach.repository.ts';
import { namesDownTo, placeInOrder } from '../../core/assets/asset-tree.repository.ts';
import type { Page } from '../../platform/database/paging.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';
import { Import } from './import.entity.ts';
import type { ImportsQuery } from './imports.schemas.ts';

const SORT_KEYS: SortKeys<ImportsQuery> = {
  fileName: asRead('upload.file_name'),
  asset: placeInOrder('upload.asset_id'),
  samples: `CASE WHEN upload.undone IS NULL
    THEN CAST(upload.outcome->>'added' AS numeric) + CAST(upload.outcome->>'replaced' AS numeric) END`,
  createdAt: 'upload.created_at',
};

export function pageOfImports(
  manager: EntityManager,
  actor: Actor,
  asked: ImportsQuery,
): Promise<Page<Import>> {
  const { assetId, search } = asked;
  const query = manager
    .createQueryBuilder(Import, 'upload')
    .setParameter('visible', actor.assetIds())
    .where(actor.visible());
  if (assetId) query.andWhere(withinAsset('upload.assetId'), { assetId });
  searchIn(query, search, [
    `(SELECT string_agg(file->>'name', ' ') FROM jsonb_array_elements(upload.files) AS file)`,
    namesDownTo('upload.asset_id'),
  ]);
  return paginateSorted(query, asked, SORT_KEYS, 'createdAt', 'DESC');
}
