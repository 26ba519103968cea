import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { AlarmSource } from '../../scoring/alarm-sink.ts';
import { Incident } from '../records/incident.entity.ts';
import type { IncidentDraft, VersionAlarm } from './sorting.ts';
import type { IdRow } from '../../../platform/database/rows.ts';

interface AlarmRow extends VersionAlarm {
  incidentId: string;
}

export interface Loaded {
  readonly drafts: IncidentDraft[];
  readonly incidents: Map<string, Incident>;
  /** The alarms as they were stored. */
  readonly stored: Map<string, ReadonlySet<VersionAlarm>>;
}

/** The model's incidents that are still followed, or that lie in the range. */
export async function loadDrafts(
  manager: EntityManager,
  { modelId, versionId }: AlarmSource,
  range: TimeRange | null,
): Promise<Loaded> {
  const within = `incident.startedAt <= :to AND incident.lastAlarmAt >= :from OR incident.id IN
    (SELECT incident_id FROM incident_episodes WHERE version_id = :versionId AND start BETWEEN :fromMs AND :toMs)`;
  const incidents = await manager
    .createQueryBuilder(Incident, 'incident')
    .where({ modelId })
    .andWhere(
      range ? `(incident.followed OR ${within})` : 'incident.followed',
      range
        ? {
            versionId,
            from: new Date(range.from),
            to: new Date(range.to),
            fromMs: range.from,
            toMs: range.to,
          }
        : {},
    )
    .orderBy('incident.startedAt')
    .getMany();
  const alarms: AlarmRow[] = await manager.query(
    `SELECT incident_id AS "incidentId", version_id AS "versionId", episode AS alarm FROM incident_episodes WHERE incident_id = ANY($1)`,
    [incidents.map(({ id }) => id)],
  );
  const alarmsOf = Map.groupBy(alarms, ({ incidentId }) => incidentId);
  const drafts = incidents.map(
    ({ id, versionId, revision, verdict, startedAt, lastAlarmAt }): IncidentDraft => ({
      id,
      versionId,
      touched: revision > 0,
      judged: verdict !== null,
      from: startedAt.getTime(),
      to: lastAlarmAt.getTime(),
      alarms: alarmsOf.get(id) ?? [],
      changed: false,
    }),
  );
  return {
    drafts,
    incidents: new Map(incidents.map((incident) => [incident.id, incident])),
    stored: new Map(drafts.map(({ id, alarms }) => [id, new Set(alarms)])),
  };
}

/** Writes only the alarms that differ from those stored. One that has moved between incidents may be written first. */
export async function saveAlarms(
  manager: EntityManager,
  { id, alarms }: IncidentDraft,
  stored: ReadonlySet<VersionAlarm> = new Set(),
): Promise<void> {
  const kept = new Set(alarms);
  const asJson = (list: readonly VersionAlarm[]): string =>
    JSON.stringify(
      list.map(({ versionId, alarm }) => ({ version_id: versionId, start: alarm.start, episode: alarm })),
    );
  const ALARMS = 'jsonb_to_recordset($2) AS held(version_id uuid, start float8, episode jsonb)';
  await manager.query(
    `DELETE FROM incident_episodes e USING ${ALARMS}
     WHERE e.incident_id = $1 AND (e.version_id, e.start) = (held.version_id, held.start)`,
    [id, asJson([...stored].filter((held) => !kept.has(held)))],
  );
  await manager.query(
    `INSERT INTO incident_episodes SELECT DISTINCT ON (version_id, start) $1::uuid, held.* FROM ${ALARMS}
     ON CONFLICT (version_id, start) DO UPDATE SET incident_id = excluded.incident_id, episode = excluded.episode`,
    [id, asJson(alarms.filter((held) => !stored.has(held)))],
  );
}

/** Removes an untouched incident that has become part of another, and leaves its id pointing there. */
export async function mergeAway(manager: EntityManager, id: string, intoId: string): Promise<void> {
  await manager.query('UPDATE incident_aliases SET incident_id = $2 WHERE incident_id = $1', [id, intoId]);
  await manager.query('INSERT INTO incident_aliases VALUES ($1, $2)', [id, intoId]);
  await manager.delete(Incident, { id });
}

/** Puts an incident in one group with those of the machine's other models that alarmed with it. Returns the group. */
export async function regroup(manager: EntityManager, incident: Incident, gapMs: number): Promise<string> {
  const { assetId, modelId, groupId, startedAt, lastAlarmAt } = incident;
  const groups: IdRow[] = await manager.query(
    `SELECT group_id AS id FROM incidents WHERE group_id = $3 OR group_id IN (
       SELECT group_id FROM incidents
       WHERE asset_id = $1 AND model_id <> $2 AND NOT retracted AND last_alarm_at >= $4 AND started_at <= $5)
     GROUP BY group_id ORDER BY min(number)`,
    [
      assetId,
      modelId,
      groupId,
      new Date(startedAt.getTime() - gapMs),
      new Date(lastAlarmAt.getTime() + gapMs),
    ],
  );
  const [first, ...others] = groups.map(({ id }) => id);
  if (others.length > 0)
    await manager.query('UPDATE incidents SET group_id = $1 WHERE group_id = ANY($2)', [first, others]);
  return first;
}
