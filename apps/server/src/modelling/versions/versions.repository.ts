import type { ModelSettings, TagReport } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { timezoneOf } from '../../core/assets/asset-tree.repository.ts';
import { labelsOf } from '../../data/tags/tag-activity.repository.ts';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';

/** SQL for each version's `id`, `number`, `state`, `detector` and `has_memory`, for a statement over many. */
export const VERSION_SUMMARIES = `(
  SELECT id, number, state, recipe->>'detector' AS detector, memory_rows IS NOT NULL AS has_memory FROM versions)`;

export interface VersionContextRow {
  source: RowSource;
  settings: ModelSettings;
  reports: TagReport[];
  timezone: string;
  current: { id: number; description: string; unit: string }[] | null;
}

/** A version's tags and settings, with its asset's time zone and its tags' labels as they are now. */
export async function versionContext(manager: EntityManager, versionId: string): Promise<VersionContextRow> {
  const [row]: VersionContextRow[] = await manager.query(
    `SELECT v.source, v.recipe->'settings' AS settings, v.report->'tags' AS reports, ${timezoneOf('v.asset_id')} AS timezone,
            ${labelsOf(`ARRAY(SELECT s.id FROM jsonb_to_recordset(v.source->'tags') AS s(id int4))`)} AS current
     FROM versions v WHERE v.id = $1`,
    [versionId],
  );
  return row;
}
