import { alarmKey } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { IdRow } from '../../../platform/database/rows.ts';
import { Incident } from '../records/incident.entity.ts';
import type { HeldAlarm } from './drafts.ts';

interface AlarmRow extends HeldAlarm {
  incidentId: string;
}

export interface StoredIncident {
  readonly incident: Incident;
  readonly alarms: readonly HeldAlarm[];
}

/** The model's incidents that are still followed, or that were in alarm from a time on. */
export async function loadIncidents(
  manager: EntityManager,
  modelId: string,
  from: number,
): Promise<StoredIncident[]> {
  const incidents = await manager
    .createQueryBuilder(Incident, 'incident')
    .where({ modelId })
    .andWhere(
      from === Infinity ? 'incident.followed' : '(incident.followed OR incident.lastAlarmAt >= :from)',
      {
        from: from === Infinity ? null : new Date(from),
      },
    )
    .orderBy('incident.startedAt')
    .addOrderBy('incident.number')
    .getMany();
  if (incidents.length === 0) return [];
  const rows: AlarmRow[] = await manager.query(
    `SELECT incident_id AS "incidentId", version_id AS "versionId", role, orphaned, alarm FROM incident_alarms
     WHERE incident_id = ANY($1) ORDER BY (alarm->'start')::float8, key`,
    [incidents.map(({ id }) => id)],
  );
  const alarmsOf = Map.groupBy(rows, ({ incidentId }) => incidentId);
  return incidents.map((incident) => ({ incident, alarms: alarmsOf.get(incident.id) ?? [] }));
}

/** Writes only the alarms that differ from those stored. One that has moved between incidents may be written first. */
export async function saveAlarms(
  manager: EntityManager,
  incidentId: string,
  added: readonly HeldAlarm[],
  removed: readonly HeldAlarm[],
): Promise<void> {
  const rowsOf = (list: readonly HeldAlarm[]): Map<string, object> =>
    new Map(
      list.map(({ versionId, role, orphaned, alarm }) => [
        `${versionId} ${alarmKey(alarm)}`,
        { version_id: versionId, key: alarmKey(alarm), role, orphaned, alarm },
      ]),
    );
  const [put, gone] = [rowsOf(added), rowsOf(removed)];
  for (const key of put.keys()) gone.delete(key);
  const alarms = (parameter: string): string =>
    `jsonb_to_recordset(${parameter}) AS held(version_id uuid, key text, role text, orphaned boolean, alarm jsonb)`;
  await manager.query(
    `WITH gone AS (DELETE FROM incident_alarms a USING ${alarms('$3')}
                   WHERE a.incident_id = $1 AND (a.version_id, a.key) = (held.version_id, held.key))
     INSERT INTO incident_alarms SELECT $1::uuid, held.* FROM ${alarms('$2')}
     ON CONFLICT (version_id, key) DO UPDATE
       SET incident_id = excluded.incident_id, role = excluded.role, orphaned = excluded.orphaned, alarm = excluded.alarm`,
    [incidentId, JSON.stringify([...put.values()]), JSON.stringify([...gone.values()])],
  );
}

/** Removes an untouched incident that has become part of another, and leaves its id pointing there. */
export async function mergeAway(manager: EntityManager, id: string, intoId: string): Promise<void> {
  await manager.query('UPDATE incident_aliases SET incident_id = $2 WHERE incident_id = $1', [id, intoId]);
  await manager.query('UPDATE incidents SET previous_id = nullif($2, id) WHERE previous_id = $1', [
    id,
    intoId,
  ]);
  await manager.query('INSERT INTO incident_aliases VALUES ($1, $2)', [id, intoId]);
  await manager.delete(Incident, { id });
}

/** The model's last incident before this one that was led by the same tag in the same direction. */
export async function previousOf(
  manager: EntityManager,
  {
    modelId,
    kind,
    startedAt,
    contributions: [leader],
  }: Pick<Incident, 'modelId' | 'kind' | 'startedAt' | 'contributions'>,
): Promise<string | null> {
  const found: IdRow[] = await manager.query(
    `SELECT id FROM incidents WHERE model_id = $1 AND kind = $2 AND started_at < $3 AND NOT retracted
       AND contributions->0 @> $4 ORDER BY started_at DESC LIMIT 1`,
    [modelId, kind, startedAt, JSON.stringify({ tag: leader.tag, direction: leader.direction })],
  );
  return found.at(0)?.id ?? null;
}

/**
 * Puts an incident in one group with those of the machine's other models that began with it, or that had the same
 * leading tag at the same time. Returns the group.
 */
export async function regroup(manager: EntityManager, incident: Incident, spreadMs: number): Promise<string> {
  const { assetId, modelId, groupId, kind, startedAt, lastAlarmAt, contributions } = incident;
  const groups: IdRow[] = await manager.query(
    `SELECT group_id AS id FROM incidents WHERE group_id = $3 OR group_id IN (
       SELECT group_id FROM incidents
       WHERE asset_id = $1 AND model_id <> $2 AND kind = $4 AND NOT retracted
         AND (started_at BETWEEN $5 AND $6
           OR contributions->0->>'tag' = $8 AND (ended_at IS NULL OR ended_at >= $5) AND started_at <= $7))
     GROUP BY group_id ORDER BY min(number)`,
    [
      ...[assetId, modelId, groupId, kind],
      ...[+startedAt - spreadMs, +startedAt + spreadMs, +lastAlarmAt + spreadMs].map(
        (time) => new Date(time),
      ),
      contributions[0].tag,
    ],
  );
  const [first, ...others] = groups.map(({ id }) => id);
  if (others.length > 0)
    await manager.query('UPDATE incidents SET group_id = $1 WHERE group_id = ANY($2)', [first, others]);
  return first;
}
