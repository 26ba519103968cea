import type { EntityManager } from 'typeorm';
import { subtreeOf } from '../../core/assets/asset-tree.repository.ts';
import { otherUnitOf } from '../../core/assets/assets.repository.ts';
import { lockUntilCommit } from '../../platform/database/locks.repository.ts';

/** What a tag means to whoever reads it from one asset. */
export interface TagPin {
  readonly tagId: number;
  /** The unit or site that the tag lies in, where the reader lies outside it. */
  readonly sharedFrom: string | null;
  readonly formula: {
    readonly expression: string;
    /** In the order of their first use. */
    readonly inputIds: readonly number[];
    readonly definedBy: string;
  } | null;
}

export interface NamedPin {
  readonly name: string;
  readonly pin: TagPin;
}

/** The tags as they stand, with all that they are calculated from, however indirectly. */
export function presentPins(
  manager: EntityManager,
  tagIds: readonly number[],
  readerId: string,
): Promise<NamedPin[]> {
  return manager.query(
    `WITH RECURSIVE reached(id) AS (
       SELECT unnest($1::int4[]) UNION SELECT unnest(input_ids) FROM formulas JOIN reached ON tag_id = reached.id)
     SELECT t.name, json_build_object('tagId', t.id, 'sharedFrom', ${otherUnitOf('t.asset_id', '$2')}, 'formula',
       (SELECT json_build_object('expression', expression, 'inputIds', input_ids, 'definedBy', defined_by)
        FROM formulas WHERE tag_id = t.id)) AS pin
     FROM reached JOIN tags t USING (id) ORDER BY t.id`,
    [tagIds, readerId],
  );
}

/**
 * SQL for the `tag_id` and `unit_id` of each of the tags that lies in another unit than its reader, where just one
 * of the two lies within `assetId`.
 */
export const sharingAcross = (assetId: string, tagIds: string, readerId: string): string => `(
  SELECT * FROM (SELECT read.id AS tag_id, ${otherUnitOf('read.asset_id', readerId)} AS unit_id FROM tags read
    WHERE read.id = ANY(${tagIds}) AND (read.asset_id IN ${subtreeOf(assetId)}) <> (${readerId} IN ${subtreeOf(assetId)})) sides
  WHERE unit_id IS NOT NULL)`;

/** The assets of the tags that are calculated straight from this one. */
export async function assetsCalculatingFrom(manager: EntityManager, tagId: number): Promise<string[]> {
  const homes: { assetId: string }[] = await manager.query(
    `SELECT asset_id AS "assetId" FROM formulas JOIN tags ON id = tag_id WHERE $1 = ANY(input_ids) AND asset_id IS NOT NULL`,
    [tagId],
  );
  return homes.map(({ assetId }) => assetId);
}

/** Taken to change what a pin records, and to deploy, so that neither slips past the other's check. */
export const lockTagMeanings = (manager: EntityManager): Promise<void> =>
  lockUntilCommit(manager, 'formulas');
