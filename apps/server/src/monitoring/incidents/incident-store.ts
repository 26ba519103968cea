import type { EntityManager } from 'typeorm';
import type { Actor, Permission } from '../../core/access/actor.ts';
import { Activity, type ActivityDetails, type ActivityKind } from './activity.entity.ts';
import { Incident } from './incident.entity.ts';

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
