import type { EntityManager } from 'typeorm';
import type { TimeRange } from '../../platform/http/schemas.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';

/** The time in which an asset, or one above it, is under maintenance: in order and without overlaps. */
export async function quietRanges(
  manager: EntityManager,
  assetId: string,
  after?: Date,
): Promise<TimeRange[]> {
  const windows: TimeRange[] = await manager.query(
    `SELECT w."from", w."to" FROM assets a JOIN maintenance_windows w ON w.asset_id = ANY(a.path)
     WHERE a.id = $1 AND w."to" >= $2`,
    [assetId, after ?? '-infinity'],
  );
  return rangesWithout(windows.map(storeRange), []);
}
