import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Sample,
  type SampleChart,
  type SampleChartQuery,
  type SamplesInput,
  type SamplesQuery,
  type WriteResult,
  sampleChartQuery,
  sampleChartSchema,
  samplePage,
  samplesInput,
  samplesQuery,
  writeResultSchema,
} from './samples.schemas.ts';
import { SamplesService } from './samples.service.ts';

@Controller('samples')
export class SamplesController {
  constructor(private readonly samples: SamplesService) {}

  @Post()
  @Endpoint({
    summary: 'Store samples, all or none; unknown tags are created',
    permission: 'operate',
    returns: writeResultSchema,
  })
  writeSamples(
    @CurrentActor() actor: Actor,
    @BodyOf(samplesInput) input: SamplesInput,
  ): Promise<WriteResult> {
    return this.samples.write(actor, input);
  }

  @Get()
  @Endpoint({ summary: "List a tag's samples in time order", permission: 'read', returns: samplePage })
  listSamples(
    @CurrentActor() actor: Actor,
    @QueryOf(samplesQuery) query: SamplesQuery,
  ): Promise<Page<Sample>> {
    return this.samples.list(actor, query);
  }

  @Get('chart')
  @Endpoint({
    summary: "Summarise a tag's samples in buckets, for a chart",
    permission: 'read',
    returns: sampleChartSchema,
  })
  getSampleChart(
    @CurrentActor() actor: Actor,
    @QueryOf(sampleChartQuery) query: SampleChartQuery,
  ): Promise<SampleChart> {
    return this.samples.chart(actor, query);
  }
}
