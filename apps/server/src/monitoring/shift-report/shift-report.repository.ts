import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { ActivityKind } from '../incidents/records/activity.entity.ts';
import { filteredIncidents } from '../incidents/records/incident-search.repository.ts';
import type { Incident } from '../incidents/records/incident.entity.ts';

const idsThat = (...kinds: ActivityKind[]): string =>
  `SELECT incident_id FROM incident_activities WHERE created_at BETWEEN :from AND :to AND kind IN ('${kinds.join(`', '`)}')`;

const SECTIONS = {
  opened: `incident.id IN (${idsThat('opened', 'restored')})`,
  worsened: `incident.id IN (${idsThat('escalated', 'worsened', 'recurred')})`,
  interrupted: `incident.id IN (${idsThat('interrupted')})`,
  // One that is in alarm again has not ended, and nor has one that was closed while its alarm holds.
  ended: `incident.ended_at IS NOT NULL AND incident.id IN (
    ${idsThat('returned-to-normal')} UNION SELECT id FROM incidents WHERE ended_at BETWEEN :from AND :to
    UNION ${idsThat('opened', 'close')})`,
  changes: `incident.id IN (${idsThat('opened')})`,
};
export type IncidentSection = keyof typeof SECTIONS;

export function incidentsOfSection(
  manager: EntityManager,
  actor: Actor,
  section: IncidentSection,
  { assetId, ...range }: TimeRange<Date> & { assetId?: string },
): SelectQueryBuilder<Incident> {
  const kind = section === 'changes' ? 'change' : undefined;
  return filteredIncidents(manager, actor, { assetId, kind, retracted: false }).andWhere(
    SECTIONS[section],
    range,
  );
}
