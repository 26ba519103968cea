import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { TimeRange } from '../../platform/http/schemas.ts';
import type { Incident } from './incident.entity.ts';
import { type Action, allowedActions } from './review/workflow.ts';
import { doubtfulRange } from './reviewed.ts';
import { isShelved, severityOf } from './severity.ts';

/** An incident with the names that a person needs to place it, and what the actor may do with it. */
export interface IncidentView extends Incident {
  readonly assetName: string;
  readonly modelName: string;
  readonly versionNumber: number;
  readonly assignee: string | null;
  readonly groupSize: number;
  readonly severity: number;
  readonly barred: TimeRange | null;
  readonly actions: Action[];
}

/** SQL for an asset's name after its parent's, as in "Unit 1 / Boiler". It names no site, nothing twice, and nothing outside `visible`. */
export const placeOf = (assetId: string, visible: string): string =>
  `(SELECT concat_ws(' / ', parent.name, own.name) FROM assets own LEFT JOIN assets parent ON parent.id = own.parent_id
      AND parent.kind <> 'site' AND NOT starts_with(own.name, parent.name || ' ')
      AND (${visible}::uuid[] IS NULL OR parent.id = ANY(${visible})) WHERE own.id = ${assetId})`;

type Names = Pick<
  IncidentView,
  'id' | 'assetName' | 'modelName' | 'versionNumber' | 'assignee' | 'groupSize'
>;

export async function viewsOf(
  manager: EntityManager,
  actor: Actor,
  incidents: readonly Incident[],
): Promise<IncidentView[]> {
  const rows: Names[] = await manager.query(
    `SELECT i.id, ${placeOf('i.asset_id', '$2')} AS "assetName", m.name AS "modelName", v.number AS "versionNumber",
            u.username AS assignee,
            (SELECT count(*)::int4 FROM incidents g WHERE g.group_id = i.group_id AND (g.id = i.id OR NOT g.retracted)) AS "groupSize"
     FROM incidents i JOIN models m ON m.id = i.model_id JOIN versions v ON v.id = i.version_id
     LEFT JOIN users u ON u.id = i.assignee_id WHERE i.id = ANY($1)`,
    [incidents.map(({ id }) => id), actor.assetIds()],
  );
  const namesOf = new Map(rows.map((names) => [names.id, names]));
  return incidents.flatMap((incident) => {
    const names = namesOf.get(incident.id);
    if (!names) return [];
    return {
      ...incident,
      ...names,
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
