import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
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
