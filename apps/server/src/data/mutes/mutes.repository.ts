import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { namesDownTo, subtreeOf } from '../../core/assets/asset-tree.repository.ts';
import { Mute } from './mute.entity.ts';
import { asRead, searchIn } from '../../platform/database/sorting.repository.ts';

const isActive = (mute: string): string =>
  `(${mute}.ended_by IS NULL AND coalesce(${mute}.until > now(), true))`;

/** SQL for each mute's `tag_id`, `from` and `until`, which is never null. */
export const MUTED_RANGES = `(SELECT tag_id, "from", coalesce(until, 'infinity') AS until FROM mutes)`;

export type MutedRangeRow = Pick<Mute, 'tagId' | 'from' | 'until'>;

export function mutedRanges(
  manager: EntityManager,
  tagIds: readonly number[],
  from: Date,
): Promise<MutedRangeRow[]> {
  return manager.query(
    `SELECT tag_id AS "tagId", "from", until FROM mutes WHERE tag_id = ANY($1) AND coalesce(until > $2, true)`,
    [tagIds, from],
  );
}

export interface MuteFilters {
  readonly tagIds?: readonly number[];
  readonly assetId?: string;
  readonly active?: boolean;
  readonly search?: string;
  /** In force at some time within it. */
  readonly during?: TimeRange<Date>;
}

const ofTag = (field: string): string => `(SELECT ${field} FROM tags WHERE id = mute.tag_id)`;

export const MUTE_SORT_KEYS = {
  tag: asRead(ofTag('name')),
  reason: asRead('mute.reason'),
  from: 'mute."from"',
};

/** A mute belongs to its tag's asset. */
export function filteredMutes(
  manager: EntityManager,
  actor: Actor,
  { tagIds, assetId, active, search, during }: MuteFilters,
): SelectQueryBuilder<Mute> {
  const visible = actor.assetIds();
  const query = manager.createQueryBuilder(Mute, 'mute').setParameter('visible', visible);
  if (visible) query.andWhere('mute.tag_id IN (SELECT id FROM tags WHERE asset_id = ANY(:visible))');
  if (assetId)
    query.andWhere(`mute.tag_id IN (SELECT id FROM tags WHERE asset_id IN ${subtreeOf(':assetId')})`, {
      assetId,
    });
  if (tagIds) query.andWhere('mute.tag_id = ANY(:tagIds)', { tagIds });
  if (active !== undefined) query.andWhere(`${active ? '' : 'NOT '}${isActive('mute')}`);
  if (during) query.andWhere('mute.from <= :to AND coalesce(mute.until > :from, true)', during);
  searchIn(query, search, [
    ofTag('name'),
    ofTag('description'),
    'mute.reason',
    namesDownTo(ofTag('asset_id')),
  ]);
  return query;
}
