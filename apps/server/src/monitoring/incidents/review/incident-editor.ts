import { ConflictException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In, MoreThan } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { AuditLog } from '../../../core/audit/audit-log.ts';
import { EventBus } from '../../../core/events/event-bus.ts';
import { Activity, type ActivityKind } from '../records/activity.entity.ts';
import {
  type Entry,
  addActivity,
  amend,
  findIncident,
  lockIncidentsOf,
} from '../records/incidents.repository.ts';
import type { Incident } from '../records/incident.entity.ts';

const AUDITED = [
  'state',
  'assigneeId',
  'workOrder',
  'shelvedUntil',
  'verdict',
  'failureMode',
  'actionTaken',
  'faultyTags',
  'verdictFrom',
  'verdictTo',
] as const satisfies (keyof Incident)[];

/** The one way for a person to change an incident: in turn, with a line in its history and one in the audit log. */
@Injectable()
export class IncidentEditor {
  constructor(
    private readonly database: DataSource,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** `change` amends the incident, and says what it did. */
  edit(
    actor: Actor,
    id: string,
    change: (manager: EntityManager, incident: Incident) => Promise<Entry[]>,
  ): Promise<{ incident: Incident; activities: Activity[] }> {
    return this.database.transaction(async (manager) => {
      const { assetId } = await findIncident(manager, actor, 'operate', id);
      await lockIncidentsOf(manager, assetId);
      const incident = await findIncident(manager, actor, 'operate', id);
      const before = { ...incident };
      const entries = await change(manager, incident);
      const activities: Activity[] = [];
      if (entries.length === 0) return { incident, activities };

      await amend(manager, incident, { revision: incident.revision + 1 });
      for (const entry of entries) activities.push(await addActivity(manager, actor, incident, entry));
      await this.events.publish(manager, { type: 'incident', id: incident.id, assetId });
      const changed = AUDITED.filter(
        (field) => JSON.stringify(before[field]) !== JSON.stringify(incident[field]),
      );
      const fieldsOf = (record: Incident): object =>
        Object.fromEntries(changed.map((field) => [field, record[field]]));
      for (const { kind, text, details } of activities) {
        await this.audit.record(manager, actor, {
          action: `incident.${kind}`,
          subjectId: incident.id,
          assetId,
          before: fieldsOf(before),
          after: { ...details, ...fieldsOf(incident) },
          reason: text || undefined,
        });
      }
      return { incident, activities };
    });
  }
}

/** Refuses to overwrite what someone has changed unseen. Changes to other things never stand in the way. */
export async function requireUnchanged(
  manager: EntityManager,
  { id }: Incident,
  seenRevision: number | undefined,
  kinds: ActivityKind[],
  what: string,
): Promise<void> {
  if (seenRevision === undefined) return;
  const newer = await manager.findOne(Activity, {
    where: { incidentId: id, revision: MoreThan(seenRevision), kind: In(kinds) },
    order: { id: 'DESC' },
  });
  if (!newer) return;
  const value = newer.details.verdict ?? newer.details.value;
  throw new ConflictException(
    `${newer.createdBy} has changed the ${what} meanwhile${value ? `, to "${value}"` : ''}. Yours was not stored.`,
  );
}
