import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Version } from './version.entity.ts';

export interface TrainedOnRow extends Pick<Version, 'id' | 'assetId' | 'number' | 'state'> {
  modelName: string;
}

/** The versions that were trained on any of these tags from `from` until before `to`, the live ones first. */
export function versionsTrainedOn(
  manager: EntityManager,
  tagIds: readonly number[],
  { from, to }: TimeRange<Date>,
): Promise<TrainedOnRow[]> {
  return manager.query(
    `SELECT v.id, v.asset_id AS "assetId", v.number, v.state, m.name AS "modelName"
     FROM versions v JOIN models m ON m.id = v.model_id
     WHERE v.ranges <> '[]' AND v.id IN (
         SELECT id FROM versions, jsonb_array_elements(source->'tags') tag WHERE (tag->>'id')::int4 IN (SELECT unnest($1::int4[])))
       AND EXISTS (SELECT FROM jsonb_to_recordset(v.ranges || v.learned) AS used("from" timestamptz, "to" timestamptz)
                   WHERE used."from" < $3 AND used."to" >= $2)
     ORDER BY v.state = 'live' DESC, m.name, v.number DESC, v.id`,
    [tagIds, from, to],
  );
}
