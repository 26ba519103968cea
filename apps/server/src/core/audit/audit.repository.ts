import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import { containing, given } from '../../platform/database/filters.ts';
import type { Actor } from '../access/actor.ts';
import { withinAsset } from '../access/reach.repository.ts';
import { AuditEntry } from './audit-entry.entity.ts';
import type { AuditFilters, AuditQuery } from './audit.schemas.ts';
import { type EntryContent, digestOf } from './chain.ts';
import { type SortKeys } from '../../platform/database/sorting.repository.ts';
import { placeInOrder } from '../assets/asset-tree.repository.ts';

/** Where the chain last ended. */
export interface ChainHead {
  id: number;
  hash: string;
}

/** `before` and `after` are the entry's own, as JSON. */
export async function appendEntry(
  manager: EntityManager,
  entry: EntryContent,
  before: string | null,
  after: string | null,
): Promise<void> {
  await manager.query(
    `INSERT INTO audit_pending (actor, action, subject_id, asset_id, before, after, reason, digest)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
    [entry.actor, entry.action, entry.subjectId, entry.assetId, before, after, entry.reason, digestOf(entry)],
  );
}

export async function readHead(manager: EntityManager): Promise<ChainHead | undefined> {
  const heads: ChainHead[] = await manager.query('SELECT id, hash FROM audit_head');
  return heads.at(0);
}

export const ENTRY_SORT_KEYS: SortKeys<AuditQuery> = {
  // The ids count up with time, and have an index.
  at: 'entry.id',
  actor: 'lower(entry.actor)',
  action: 'entry.action',
  asset: placeInOrder('entry.asset_id'),
};

export function matchingEntries(
  manager: EntityManager,
  reader: Actor,
  filters: AuditFilters,
): SelectQueryBuilder<AuditEntry> {
  const { actor, subjectId, action, assetId, search, from, to } = filters;
  const query = manager
    .createQueryBuilder(AuditEntry, 'entry')
    .setParameter('visible', reader.assetIds())
    .where({ ...given({ actor, subjectId }), ...reader.visible() });
  if (action) query.andWhere(`:action IN (entry.action, split_part(entry.action, '.', 1))`, { action });
  if (assetId) query.andWhere(withinAsset('entry.assetId'), { assetId });
  if (from) query.andWhere('entry.at >= :from', { from });
  if (to) query.andWhere('entry.at <= :to', { to });
  if (search)
    query.andWhere(`concat_ws(' ', entry.reason, entry.before, entry.after) ILIKE :pattern`, {
      pattern: containing(search),
    });
  return query;
}

/** SQL for the name that a record had at a time, or null if it has not been changed since. */
export const nameAsOf = (subjectId: string, action: string, time: string): string =>
  `(SELECT before->>'name' FROM audit_entries
    WHERE subject_id = ${subjectId}::text AND action = '${action}' AND at > ${time} ORDER BY id LIMIT 1)`;
