import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { branchOf, pathOf, subtreeOf } from '../../core/assets/asset-tree.repository.ts';
import type { Actor } from '../../core/access/actor.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { MaintenanceWindow } from './maintenance-window.entity.ts';
import type { WindowsQuery } from './maintenance.schemas.ts';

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

/** An asset's windows include those above and below it. */
export function listWindows(
  manager: EntityManager,
  actor: Actor,
  { assetId, from, to, ...page }: WindowsQuery,
): Promise<Page<MaintenanceWindow>> {
  const query = manager.createQueryBuilder(MaintenanceWindow, 'planned').where(actor.visible());
  if (assetId) {
    query.andWhere(`planned.assetId IN ${branchOf(':assetId')}`, { assetId });
  }
  if (from) query.andWhere('planned.to >= :from', { from });
  if (to) query.andWhere('planned.from <= :to', { to });
  return paginate(query, page, 'from', 'DESC');
}
