import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { type Evidence, evidenceOf } from './evidence/evidence.ts';
import {
  filteredIncidents,
  comparableIncidents,
  countIncidents,
} from './records/incident-search.repository.ts';
import { eventsOf } from './records/events.repository.ts';
import { paginateByUrgency } from './records/urgency.repository.ts';
import { filteredSpells } from '../blindness/blind-spells.repository.ts';
import { findIncident } from './records/incidents.repository.ts';
import { type IncidentView, viewOf, viewsOf } from './records/incident-view.ts';
import { Incident } from './records/incident.entity.ts';
import type { IncidentCounts, IncidentFilters, IncidentsQuery } from './records/incidents.schemas.ts';
import type { Assignee } from './review/assignees.ts';
import { similarity } from './similarity.ts';
import { operatorsOf } from '../../core/users/operators.repository.ts';
import { paginateSorted } from '../../platform/database/sorting.repository.ts';
import { INCIDENT_SORT_KEYS } from './records/sort-keys.repository.ts';

const MAX_COMPARED = 1_000;
const MIN_SIMILARITY = 0.6;
const MAX_SIMILAR = 5;

export interface SimilarIncident {
  readonly incident: IncidentView;
  readonly similarity: number;
  readonly sameMachine: boolean;
}

@Injectable()
export class IncidentsService {
  constructor(private readonly database: DataSource) {}

  async list(
    actor: Actor,
    { limit, cursor, sort, descending, order, eventId, ...filters }: IncidentsQuery,
  ): Promise<Page<IncidentView>> {
    const { manager } = this.database;
    const query = filteredIncidents(manager, actor, filters).setParameter('visible', actor.assetIds());
    if (eventId) {
      const event = (await eventsOf(manager, [eventId], actor.assetIds())).get(eventId);
      query.andWhere({ id: Any([...(event?.incidentIds ?? [eventId])]) });
    }
    const page = await (order === 'urgent' && !sort
      ? paginateByUrgency(query, { limit, cursor })
      : paginateSorted(query, { limit, cursor, sort, descending }, INCIDENT_SORT_KEYS, 'startedAt', 'DESC'));
    return { ...page, items: await viewsOf(manager, actor, page.items) };
  }

  async count(actor: Actor, filters: IncidentFilters): Promise<IncidentCounts> {
    const { manager } = this.database;
    const open = { assetId: filters.assetId, modelId: filters.modelId, open: true };
    return {
      ...(await countIncidents(manager, actor, filters)),
      blind: await filteredSpells(manager, actor, open).getCount(),
      blindUnseen: await filteredSpells(manager, actor, { ...open, acknowledged: false }).getCount(),
    };
  }

  async get(actor: Actor, id: string): Promise<IncidentView> {
    return viewOf(this.database.manager, actor, await this.find(actor, id));
  }

  async evidence(actor: Actor, id: string): Promise<Evidence> {
    return evidenceOf(this.database.manager, await this.find(actor, id));
  }

  async assignees(actor: Actor, id: string): Promise<Page<Assignee>> {
    const { assetId } = await findIncident(this.database.manager, actor, 'operate', id);
    return { items: await operatorsOf(this.database.manager, assetId), nextCursor: null };
  }

  /** Among this machine's incidents and those of its type. One with a verdict has more to tell, and comes first. */
  async similar(actor: Actor, id: string): Promise<Page<SimilarIncident>> {
    const { manager } = this.database;
    const { assetId, groupId, contributions } = await this.find(actor, id);
    const candidates = await comparableIncidents(manager, actor, { assetId, groupId }, MAX_COMPARED);
    const best = candidates
      .map((other) => ({ ...other, similarity: similarity(contributions, other.contributions) }))
      .filter((other) => other.similarity >= MIN_SIMILARITY)
      .sort((a, b) => Number(!a.verdict) - Number(!b.verdict) || b.similarity - a.similarity)
      .slice(0, MAX_SIMILAR);
    const views = await viewsOf(
      manager,
      actor,
      await manager.findBy(Incident, { id: Any(best.map((other) => other.id)) }),
    );
    const items = best.flatMap((other) =>
      views
        .filter((view) => view.id === other.id)
        .map((incident) => ({
          incident,
          similarity: other.similarity,
          sameMachine: incident.assetId === assetId,
        })),
    );
    return { items, nextCursor: null };
  }

  private find(actor: Actor, id: string): Promise<Incident> {
    return findIncident(this.database.manager, actor, 'read', id);
  }
}
