import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import type { Criticality } from '../../../core/assets/asset.entity.ts';
import { type PlantEvent, eventsOf } from './events.repository.ts';
import type { Incident } from './incident.entity.ts';
import { type Action, allowedActions } from './workflow.ts';
import { doubtfulRange } from './reviewed.ts';
import { isShelved, severityOf } from './severity.ts';
import { namesOfIncidents } from './incidents.repository.ts';

/** An incident with the names that a person needs to place it, and what the actor may do with it. */
export interface IncidentView extends Incident {
  readonly assetName: string;
  readonly criticality: Criticality;
  readonly event: PlantEvent | null;
  readonly modelName: string;
  readonly versionNumber: number;
  readonly assignee: string | null;
  readonly groupSize: number;
  readonly previousNumber: number | null;
  readonly severity: number;
  readonly barred: TimeRange<Date> | null;
  readonly actions: Action[];
}

export async function viewsOf(
  manager: EntityManager,
  actor: Actor,
  incidents: readonly Incident[],
): Promise<IncidentView[]> {
  const ids = incidents.map(({ id }) => id);
  const rows = await namesOfIncidents(manager, actor, ids);
  const events = await eventsOf(manager, ids, actor.assetIds());
  const namesOf = new Map(rows.map((names) => [names.id, names]));
  return incidents.flatMap((incident) => {
    const names = namesOf.get(incident.id);
    if (!names) return [];
    return {
      ...incident,
      ...names,
      event: events.get(incident.id) ?? null,
      shelvedUntil: isShelved(incident) ? incident.shelvedUntil : null,
      severity: severityOf(incident),
      barred: incident.verdict === 'confirmed-fault' ? doubtfulRange(incident) : null,
      actions: actor.can('operate', incident.assetId) ? allowedActions(incident) : [],
    };
  });
}

export async function viewOf(
  manager: EntityManager,
  actor: Actor,
  incident: Incident,
): Promise<IncidentView> {
  return actor.found('read', (await viewsOf(manager, actor, [incident])).at(0), 'incident');
}
