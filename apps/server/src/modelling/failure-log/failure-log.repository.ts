import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { isEquipment, pathOf, subtreeOf } from '../../core/assets/asset-tree.repository.ts';
import { withinAsset } from '../../core/assets/find-asset.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import type { EntriesQuery } from './failure-log.schemas.ts';
import { type EntryFacts, LogEntry } from './log-entry.entity.ts';

export interface BearingEntry extends EntryFacts {
  readonly id: string;
  /** The asset that was asked about. */
  readonly bearsOn: string;
  /** It is on that asset, or on a part of that machine. Otherwise it is on an asset above. */
  readonly isOwn: boolean;
}

/** The entries that the models of each asset must heed, oldest first. */
export function entriesBearingOn(
  manager: EntityManager,
  assetIds: readonly string[],
): Promise<BearingEntry[]> {
  return manager.query(
    `SELECT e.id, e.asset_id AS "assetId", e.kind, e.time, e.first_signs_at AS "firstSignsAt",
            e.back_in_service_at AS "backInServiceAt", e.description, asked.asset AS "bearsOn", near.is_own AS "isOwn"
     FROM unnest($1::uuid[]) AS asked(asset)
     CROSS JOIN LATERAL (
       SELECT above.id, above.id = asked.asset AS is_own FROM ${pathOf('asked.asset')} AS above(id)
       UNION SELECT below.id, true FROM ${subtreeOf('asked.asset')} below WHERE ${isEquipment('asked.asset')}) near
     JOIN failure_log e ON e.asset_id = near.id ORDER BY e.time, e.id`,
    [[...new Set(assetIds)]],
  );
}

export function listEntries(
  manager: EntityManager,
  actor: Actor,
  { assetId, kind, ...page }: EntriesQuery,
): Promise<Page<LogEntry>> {
  const query = manager
    .createQueryBuilder(LogEntry, 'entry')
    .where({ ...given({ kind }), ...actor.visible() });
  if (assetId) query.andWhere(withinAsset('entry.assetId'), { assetId });
  return paginate(query, page, 'time', 'DESC');
}
