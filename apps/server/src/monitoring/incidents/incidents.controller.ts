import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import { type Evidence, evidenceSchema } from './evidence/evidence.ts';
import type { IncidentView } from './records/incident-view.ts';
import {
  type IncidentCounts,
  type IncidentFilters,
  type IncidentsQuery,
  incidentCountsSchema,
  incidentFilters,
  incidentPage,
  incidentSchema,
  incidentsQuery,
  similarPage,
} from './records/incidents.schemas.ts';
import { IncidentsService, type SimilarIncident } from './incidents.service.ts';
import { type Assignee, assigneePage } from './review/assignees.ts';

@Controller('incidents')
export class IncidentsController {
  constructor(private readonly incidents: IncidentsService) {}

  @Get()
  @Endpoint({ summary: 'List incidents, newest first', permission: 'read', returns: incidentPage })
  listIncidents(
    @CurrentActor() actor: Actor,
    @QueryOf(incidentsQuery) query: IncidentsQuery,
  ): Promise<Page<IncidentView>> {
    return this.incidents.list(actor, query);
  }

  @Get('counts')
  @Endpoint({
    summary: 'Count incidents by where they stand',
    permission: 'read',
    returns: incidentCountsSchema,
  })
  countIncidents(
    @CurrentActor() actor: Actor,
    @QueryOf(incidentFilters) query: IncidentFilters,
  ): Promise<IncidentCounts> {
    return this.incidents.count(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read an incident', permission: 'read', returns: incidentSchema })
  getIncident(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<IncidentView> {
    return this.incidents.get(actor, id);
  }

  @Get(':id/evidence')
  @Endpoint({
    summary: 'Read the scores and tag values kept with an incident',
    permission: 'read',
    returns: evidenceSchema,
  })
  getIncidentEvidence(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Evidence> {
    return this.incidents.evidence(actor, id);
  }

  @Get(':id/similar')
  @Endpoint({
    summary: 'List incidents with a like pattern, on this machine and its sisters',
    permission: 'read',
    returns: similarPage,
  })
  listSimilarIncidents(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Page<SimilarIncident>> {
    return this.incidents.similar(actor, id);
  }

  @Get(':id/assignees')
  @Endpoint({
    summary: 'List the users to whom an incident can be assigned',
    permission: 'operate',
    returns: assigneePage,
  })
  listIncidentAssignees(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Page<Assignee>> {
    return this.incidents.assignees(actor, id);
  }
}
