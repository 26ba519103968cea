import { type EntityManager, Any } from 'typeorm';
import type { Actor, Permission } from '../../../core/access/actor.ts';
import { Activity, type ActivityDetails, type ActivityKind } from './activity.entity.ts';
import { Incident } from './incident.entity.ts';
import { criticalityOf, placeOf } from '../../../core/assets/asset-tree.repository.ts';
import type { Criticality } from '../../../core/assets/asset.entity.ts';
import { usernameOf } from '../../../core/users/operators.repository.ts';
import { MODEL_NAMES } from '../../../modelling/models/models.repository.ts';
import { VERSION_SUMMARIES } from '../../../modelling/versions/versions.repository.ts';

/** An id whose incident was merged into another leads to that one, so that no link breaks. */
export async function findIncident(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<Incident> {
  const incident = await manager
    .createQueryBuilder(Incident, 'incident')
    .where('incident.id = coalesce((SELECT incident_id FROM incident_aliases WHERE id = :id), :id)', { id })
    .getOne();
  return actor.found(permission, incident, 'incident');
}

/** Whoever changes a machine's incidents takes this first, scoring and people alike. It lasts for the transaction. */
export async function lockIncidentsOf(manager: EntityManager, assetId: string): Promise<void> {
  await manager.query(`SELECT pg_advisory_xact_lock(hashtext('prodrome incidents'), hashtext($1))`, [
    assetId,
  ]);
}

/** Stores the changes, and makes them on the object too. */
export async function amend(
  manager: EntityManager,
  incident: Incident,
  changes: Partial<Incident>,
): Promise<void> {
  await manager.update(Incident, { id: incident.id }, changes);
  Object.assign(incident, changes);
}

export interface Entry {
  readonly kind: ActivityKind;
  readonly text?: string;
  readonly details?: ActivityDetails;
}

export function addActivity(
  manager: EntityManager,
  { name }: Pick<Actor, 'name'>,
  { id, revision }: Incident,
  { kind, text = '', details = {} }: Entry,
): Promise<Activity> {
  return manager.save(
    manager.create(Activity, { incidentId: id, revision, kind, text, details, createdBy: name }),
  );
}

export interface IncidentNamesRow {
  id: string;
  assetName: string;
  criticality: Criticality;
  modelName: string;
  versionNumber: number;
  assignee: string | null;
  groupSize: number;
  previousNumber: number | null;
}

export function namesOfIncidents(
  manager: EntityManager,
  actor: Actor,
  ids: readonly string[],
): Promise<IncidentNamesRow[]> {
  return manager.query(
    `SELECT i.id, ${placeOf('i.asset_id', '$2')} AS "assetName", m.name AS "modelName", v.number AS "versionNumber",
            ${usernameOf('i.assignee_id')} AS assignee, ${criticalityOf('i.asset_id')} AS criticality,
            (SELECT number FROM incidents p WHERE p.id = i.previous_id) AS "previousNumber",
            (SELECT count(*)::int4 FROM incidents g WHERE g.group_id = i.group_id AND (g.id = i.id OR NOT g.retracted)) AS "groupSize"
     FROM incidents i JOIN ${MODEL_NAMES} m ON m.id = i.model_id JOIN ${VERSION_SUMMARIES} v ON v.id = i.version_id
     WHERE i.id = ANY($1)`,
    [ids, actor.assetIds()],
  );
}

export interface IncidentCountRow {
  level: string;
  count: number;
}

export function countOpenIncidents(manager: EntityManager): Promise<IncidentCountRow[]> {
  return manager.query(
    `SELECT level, count(*)::int4 AS count FROM incidents WHERE state <> 'closed' AND kind <> 'change' GROUP BY 1`,
  );
}

/** Has an entry for each version asked for. */
export async function falseAlarmCounts(
  manager: EntityManager,
  versionIds: readonly string[],
): Promise<Map<string, number>> {
  const counted = await manager
    .createQueryBuilder(Incident, 'incident')
    .select('incident.versionId', 'id')
    .addSelect('count(*)::int4', 'count')
    .where({ versionId: Any([...versionIds]), verdict: 'false-alarm' })
    .groupBy('incident.versionId')
    .getRawMany<{ id: string; count: number }>();
  const counts = new Map(versionIds.map((id) => [id, 0]));
  for (const { id, count } of counted) counts.set(id, count);
  return counts;
}
