import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { type HealthQuery, type ModelHealth, healthPage, healthQuery } from './model-health.schemas.ts';
import { ModelHealthService } from './model-health.service.ts';

@Controller('model-health')
export class ModelHealthController {
  constructor(private readonly health: ModelHealthService) {}

  @Get()
  @Endpoint({
    summary: 'Say how well each live version still fits its machine',
    permission: 'read',
    returns: healthPage,
  })
  listModelHealth(
    @CurrentActor() actor: Actor,
    @QueryOf(healthQuery) query: HealthQuery,
  ): Promise<Page<ModelHealth>> {
    return this.health.list(actor, query);
  }
}
