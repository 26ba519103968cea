import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { type Evidence, evidenceOf } from './evidence/evidence.ts';
import { CONDITIONS, filteredIncidents, paginateByUrgency } from './incident-filters.ts';
import { findIncident } from './incident-store.ts';
import { type IncidentView, viewOf, viewsOf } from './incident-view.ts';
import { Incident } from './incident.entity.ts';
import type { IncidentCounts, IncidentFilters, IncidentsQuery } from './incidents.schemas.ts';
import { type Assignee, assigneesOf } from './review/assignees.ts';
import { similarity } from './similarity.ts';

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
    { limit, cursor, order, ...filters }: IncidentsQuery,
  ): Promise<Page<IncidentView>> {
    const { manager } = this.database;
    const query = filteredIncidents(manager, actor, filters);
    const page = await (order === 'urgent'
      ? paginateByUrgency(query, { limit, cursor })
      : paginate(query, { limit, cursor }, 'startedAt', 'DESC'));
    return { ...page, items: await viewsOf(manager, actor, page.items) };
  }

  async count(actor: Actor, filters: IncidentFilters): Promise<IncidentCounts> {
    const conditions: Record<keyof IncidentCounts, string> = {
      all: 'true',
      inbox: CONDITIONS.inbox,
      unseen: `incident.state = 'new' OR incident.worsened`,
      mine: `${CONDITIONS.open} AND incident.assignee_id = :me`,
      shelved: CONDITIONS.shelved,
      closed: `NOT (${CONDITIONS.open})`,
    };
    const [counts] = await filteredIncidents(this.database.manager, actor, filters)
      .select(
        Object.entries(conditions).map(
          ([name, where]) => `(count(*) FILTER (WHERE ${where}))::int4 AS "${name}"`,
        ),
      )
      .setParameter('me', actor.userId)
      .getRawMany<IncidentCounts>();
    return counts;
  }

  async get(actor: Actor, id: string): Promise<IncidentView> {
    return viewOf(this.database.manager, actor, await this.find(actor, id));
  }

  async evidence(actor: Actor, id: string): Promise<Evidence> {
    return evidenceOf(this.database.manager, await this.find(actor, id));
  }

  async assignees(actor: Actor, id: string): Promise<Page<Assignee>> {
    const { assetId } = await findIncident(this.database.manager, actor, 'operate', id);
    return { items: await assigneesOf(this.database.manager, assetId), nextCursor: null };
  }

  /** Among this machine's incidents and those of its type. One with a verdict has more to tell, and comes first. */
  async similar(actor: Actor, id: string): Promise<Page<SimilarIncident>> {
    const { manager } = this.database;
    const { assetId, groupId, contributions } = await this.find(actor, id);
    const candidates = await filteredIncidents(manager, actor, { retracted: false })
      .select(['incident.id', 'incident.verdict', 'incident.contributions'])
      .andWhere('incident.groupId <> :groupId', { groupId })
      .andWhere(
        `incident.assetId IN (SELECT id FROM assets WHERE id = :own OR lower(equipment_type) =
           (SELECT lower(nullif(equipment_type, '')) FROM assets WHERE id = :own))`,
        { own: assetId },
      )
      .orderBy('incident.verdict IS NULL')
      .addOrderBy('incident.startedAt', 'DESC')
      .limit(MAX_COMPARED)
      .getMany();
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
