import type { EntityManager } from 'typeorm';
import { sharingAcross } from '../../data/tags/tag-pins.repository.ts';

interface SharedTagRow {
  key: string;
  versionId: string;
}

/** Each tag that a watch reads from another unit, where just one of the two lies within the asset. */
export function tagsFromOtherUnits(manager: EntityManager, assetId: string): Promise<SharedTagRow[]> {
  return manager.query(
    `SELECT concat_ws(' ', w.version_id, shared.tag_id, shared.unit_id) AS key, w.version_id AS "versionId"
     FROM watches w, LATERAL ${sharingAcross('$1::uuid', 'w.tag_ids', 'w.asset_id')} shared`,
    [assetId],
  );
}
