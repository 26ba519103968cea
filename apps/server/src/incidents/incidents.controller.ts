import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../database/paging.ts';
import { CurrentActor, Endpoint, IdParam, QueryOf } from '../http/endpoint.ts';
import type { Incident } from './incident.entity.ts';
import { type IncidentsQuery, incidentPage, incidentSchema, incidentsQuery } from './incidents.schemas.ts';
import { IncidentsService } from './incidents.service.ts';

@Controller('incidents')
export class IncidentsController {
  constructor(private readonly incidents: IncidentsService) {}

  @Get()
  @Endpoint({ summary: 'List incidents, newest first', permission: 'read', returns: incidentPage })
  listIncidents(
    @CurrentActor() actor: Actor,
    @QueryOf(incidentsQuery) query: IncidentsQuery,
  ): Promise<Page<Incident>> {
    return this.incidents.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read an incident', permission: 'read', returns: incidentSchema })
  getIncident(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Incident> {
    return this.incidents.get(actor, id);
  }
}
