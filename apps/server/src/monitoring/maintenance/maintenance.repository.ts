import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { branchOf, pathOf, namesDownTo, subtreeOf } from '../../core/assets/asset-tree.repository.ts';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { MaintenanceWindow } from './maintenance-window.entity.ts';
import type { WindowsQuery } from './maintenance.schemas.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';

/** SQL for the ids of the assets that are under maintenance now. */
export const UNDER_MAINTENANCE = `(SELECT below.id FROM maintenance_windows planned, LATERAL ${subtreeOf('planned.asset_id')} below
  WHERE now() BETWEEN "from" AND "to")`;

/** The time in which an asset, or one above it, is under maintenance: in order and without overlaps. */
export async function quietRanges(
  manager: EntityManager,
  assetId: string,
  after?: Date,
): Promise<TimeRange<Date>[]> {
  const windows: TimeRange<Date>[] = await manager.query(
    `SELECT w."from", w."to" FROM maintenance_windows w WHERE w.asset_id IN ${pathOf('$1')} AND w."to" >= $2`,
    [assetId, after ?? '-infinity'],
  );
  return rangesWithout(windows.map(storeRange), []);
}

const SORT_KEYS: SortKeys<WindowsQuery> = { reason: asRead('planned.reason'), from: 'planned."from"' };

/** An asset's windows include those above and below it. */
export function listWindows(
  manager: EntityManager,
  actor: Actor,
  { assetId, from, to, search, ...page }: WindowsQuery,
): Promise<Page<MaintenanceWindow>> {
  const query = manager
    .createQueryBuilder(MaintenanceWindow, 'planned')
    .setParameter('visible', actor.assetIds())
    .where(actor.visible());
  if (assetId) {
    query.andWhere(`planned.assetId IN ${branchOf(':assetId')}`, { assetId });
  }
  if (from) query.andWhere('planned.to >= :from', { from });
  if (to) query.andWhere('planned.from <= :to', { to });
  searchIn(query, search, ['planned.reason', 'planned.created_by', namesDownTo('planned.asset_id')]);
  return paginateSorted(query, page, SORT_KEYS, 'from', 'DESC');
}
