import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Comparison,
  type ComparisonQuery,
  type Trace,
  type TraceQuery,
  comparisonQuery,
  comparisonSchema,
  traceQuery,
  traceSchema,
} from './comparisons.schemas.ts';
import { ComparisonsService } from './comparisons.service.ts';

@Controller('comparison')
export class ComparisonsController {
  constructor(private readonly comparisons: ComparisonsService) {}

  @Get()
  @Endpoint({
    summary: 'Compare two versions: settings, reviewed incidents, sensitivity and flags',
    permission: 'read',
    returns: comparisonSchema,
  })
  getComparison(
    @CurrentActor() actor: Actor,
    @QueryOf(comparisonQuery) query: ComparisonQuery,
  ): Promise<Comparison> {
    return this.comparisons.get(actor, query);
  }

  @Get('scores')
  @Endpoint({
    summary: 'Score past time with any version, and store nothing',
    permission: 'read',
    returns: traceSchema,
  })
  getScoreTrace(@CurrentActor() actor: Actor, @QueryOf(traceQuery) query: TraceQuery): Promise<Trace> {
    return this.comparisons.trace(actor, query);
  }
}
