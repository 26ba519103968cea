import type { EntityManager } from 'typeorm';
import { withoutNestedLoops } from '../../platform/database/session.repository.ts';
import { boundsOf } from './sample-columns.ts';
import type { ChangedRange } from './samples.repository.ts';
import { rangesIn, withinTags } from './tag-ranges.repository.ts';

// A sample bears the number of the import that stored it, until another write. So undoing new history needs no record.
// What an import replaced is in replaced_samples, with the number that it bore: a chain, from which any link can go.

export interface TakenBack {
  readonly removed: ChangedRange[];
  readonly restored: ChangedRange[];
}

/** The first later import to bring a sample just as import $4 had stored it. */
const HEIRS = `(
  SELECT tag_id, time, min(import_number) AS heir FROM replaced_samples r
  WHERE ${withinTags('r')} AND earlier_import = $4 AND is_same GROUP BY 1, 2) heirs`;

const meets = (one: string, other: string): string =>
  `${withinTags(one)} AND (${one}.tag_id, ${one}.time) = (${other}.tag_id, ${other}.time)`;

/** After these, later imports stand as if import $4 had never been. */
const UNLINK = [
  `UPDATE samples s SET import_number = heir FROM ${HEIRS} WHERE ${meets('s', 'heirs')} AND s.import_number = $4`,
  `UPDATE replaced_samples later SET is_same = is_same AND import_number <> heir,
     earlier_import = CASE WHEN import_number = heir THEN $4 ELSE heir END
   FROM ${HEIRS} WHERE ${meets('later', 'heirs')} AND earlier_import = $4`,
  `UPDATE replaced_samples later SET value = own.value, quality = own.quality, earlier_import = own.earlier_import
   FROM replaced_samples own
   WHERE ${meets('later', 'own')} AND ${withinTags('own')} AND later.earlier_import = $4 AND own.import_number = $4`,
  `DELETE FROM replaced_samples later WHERE ${withinTags('later')} AND earlier_import = $4`,
];

const UNMARK = `DELETE FROM marked_samples m USING samples s
  WHERE ${meets('s', 'm')} AND ${withinTags('m')} AND s.import_number = $4`;

const RESTORE = `WITH restored AS (
    UPDATE samples s SET value = own.value, quality = own.quality, import_number = own.earlier_import FROM replaced_samples own
    WHERE ${meets('s', 'own')} AND ${withinTags('own')} AND s.import_number = $4 AND own.import_number = $4
    RETURNING s.tag_id, s.time)
  ${rangesIn('restored')}`;

const REMOVE = `WITH removed AS (DELETE FROM samples s WHERE ${withinTags('s')} AND import_number = $4 RETURNING tag_id, time)
  ${rangesIn('removed')}`;

/** Undoes an import within the ranges. What has been written since stays. */
export function takeBack(
  manager: EntityManager,
  importNumber: number,
  ranges: readonly ChangedRange[],
): Promise<TakenBack> {
  const parameters = [...boundsOf(ranges), importNumber];
  return withoutNestedLoops(manager, async () => {
    for (const statement of [...UNLINK, UNMARK]) await manager.query(statement, parameters);
    const restored: ChangedRange[] = await manager.query(RESTORE, parameters);
    const removed: ChangedRange[] = await manager.query(REMOVE, parameters);
    await forgetReplaced(manager, importNumber, ranges);
    return { removed, restored };
  });
}

export async function forgetReplaced(
  manager: EntityManager,
  importNumber: number,
  ranges: readonly ChangedRange[],
): Promise<void> {
  await manager.query(`DELETE FROM replaced_samples r WHERE ${withinTags('r')} AND import_number = $4`, [
    ...boundsOf(ranges),
    importNumber,
  ]);
}
