import type { EntityManager } from 'typeorm';
import type { EpisodeSource } from '../../scoring/episode-sink.ts';
import { Incident } from '../incident.entity.ts';
import type { Case, Run, Span } from './cases.ts';

export interface Loaded {
  readonly cases: Case[];
  readonly incidents: Map<string, Incident>;
  /** The runs as they were stored. */
  readonly stored: Map<string, ReadonlySet<Run>>;
}

/** The model's incidents that are still followed, or that lie in the span. */
export async function loadCases(
  manager: EntityManager,
  { modelId, versionId }: EpisodeSource,
  span: Span | null,
): Promise<Loaded> {
  const within = `incident.startedAt <= :to AND incident.lastAlarmAt >= :from OR incident.id IN
    (SELECT incident_id FROM incident_episodes WHERE version_id = :versionId AND start BETWEEN :fromMs AND :toMs)`;
  const incidents = await manager
    .createQueryBuilder(Incident, 'incident')
    .where({ modelId })
    .andWhere(
      span ? `(incident.followed OR ${within})` : 'incident.followed',
      span
        ? { versionId, from: new Date(span.from), to: new Date(span.to), fromMs: span.from, toMs: span.to }
        : {},
    )
    .orderBy('incident.startedAt')
    .getMany();
  const runs: (Run & { incidentId: string })[] = await manager.query(
    `SELECT incident_id AS "incidentId", version_id AS "versionId", episode FROM incident_episodes WHERE incident_id = ANY($1)`,
    [incidents.map(({ id }) => id)],
  );
  const runsOf = Map.groupBy(runs, ({ incidentId }) => incidentId);
  const cases = incidents.map(({ id, versionId, revision, verdict, startedAt, lastAlarmAt }): Case => ({
    id,
    versionId,
    touched: revision > 0,
    judged: verdict !== null,
    from: startedAt.getTime(),
    to: lastAlarmAt.getTime(),
    runs: runsOf.get(id) ?? [],
    changed: false,
  }));
  return {
    cases,
    incidents: new Map(incidents.map((incident) => [incident.id, incident])),
    stored: new Map(cases.map(({ id, runs }) => [id, new Set(runs)])),
  };
}

/** Writes only the runs that differ from those stored. One that has moved between incidents may be written first. */
export async function saveRuns(
  manager: EntityManager,
  { id, runs }: Case,
  stored: ReadonlySet<Run> = new Set(),
): Promise<void> {
  const kept = new Set(runs);
  const asJson = (list: readonly Run[]): string =>
    JSON.stringify(
      list.map(({ versionId, episode }) => ({ version_id: versionId, start: episode.start, episode })),
    );
  const RUNS = 'jsonb_to_recordset($2) AS run(version_id uuid, start float8, episode jsonb)';
  await manager.query(
    `DELETE FROM incident_episodes e USING ${RUNS}
     WHERE e.incident_id = $1 AND (e.version_id, e.start) = (run.version_id, run.start)`,
    [id, asJson([...stored].filter((run) => !kept.has(run)))],
  );
  await manager.query(
    `INSERT INTO incident_episodes SELECT DISTINCT ON (version_id, start) $1::uuid, run.* FROM ${RUNS}
     ON CONFLICT (version_id, start) DO UPDATE SET incident_id = excluded.incident_id, episode = excluded.episode`,
    [id, asJson(runs.filter((run) => !stored.has(run)))],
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
  const groups: { id: string }[] = await manager.query(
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
