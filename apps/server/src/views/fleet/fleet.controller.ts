import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Fleet,
  type FleetQuery,
  type Trends,
  type TrendsQuery,
  fleetQuery,
  fleetSchema,
  trendsQuery,
  trendsSchema,
} from './fleet.schemas.ts';
import { FleetService } from './fleet.service.ts';
import {
  type ListedModel,
  type ModelListQuery,
  listedModelPage,
  modelListQuery,
} from './model-list.schemas.ts';

@Controller('fleet')
export class FleetController {
  constructor(private readonly fleet: FleetService) {}

  @Get()
  @Endpoint({
    summary: 'Give the state of every machine, worst first',
    permission: 'read',
    returns: fleetSchema,
  })
  getFleet(@CurrentActor() actor: Actor, @QueryOf(fleetQuery) query: FleetQuery): Promise<Fleet> {
    return this.fleet.get(actor, query);
  }

  @Get('models')
  @Endpoint({
    summary: 'List models by machine, each with what is scoring it and its fault',
    permission: 'read',
    returns: listedModelPage,
  })
  listFleetModels(
    @CurrentActor() actor: Actor,
    @QueryOf(modelListQuery) query: ModelListQuery,
  ): Promise<Page<ListedModel>> {
    return this.fleet.models(actor, query);
  }

  @Get('trends')
  @Endpoint({
    summary: 'Give the recent scores of live models, in outline',
    permission: 'read',
    returns: trendsSchema,
  })
  getFleetTrends(@CurrentActor() actor: Actor, @QueryOf(trendsQuery) query: TrendsQuery): Promise<Trends> {
    return this.fleet.trends(actor, query);
  }
}
