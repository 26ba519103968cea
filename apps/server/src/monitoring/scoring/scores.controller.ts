import { Controller, Get } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Score,
  type ScoreChart,
  type ScoreChartQuery,
  type ScoresQuery,
  type WatchesQuery,
  scoreChartQuery,
  scoreChartSchema,
  scorePage,
  scoresQuery,
  watchPage,
  watchesQuery,
} from './scores.schemas.ts';
import { ScoresService } from './scores.service.ts';
import type { Watch } from './watch.entity.ts';

@Controller()
export class ScoresController {
  constructor(private readonly scores: ScoresService) {}

  @Get('scores')
  @Endpoint({ summary: "List a version's scores in time order", permission: 'read', returns: scorePage })
  listScores(@CurrentActor() actor: Actor, @QueryOf(scoresQuery) query: ScoresQuery): Promise<Page<Score>> {
    return this.scores.list(actor, query);
  }

  @Get('scores/chart')
  @Endpoint({
    summary: "Summarise a version's scores and expected values in buckets, for a chart",
    permission: 'read',
    returns: scoreChartSchema,
  })
  getScoreChart(
    @CurrentActor() actor: Actor,
    @QueryOf(scoreChartQuery) query: ScoreChartQuery,
  ): Promise<ScoreChart> {
    return this.scores.chart(actor, query);
  }

  @Get('watches')
  @Endpoint({
    summary: 'List the versions that are live or shadow now, and how far each has scored',
    permission: 'read',
    returns: watchPage,
  })
  listWatches(
    @CurrentActor() actor: Actor,
    @QueryOf(watchesQuery) query: WatchesQuery,
  ): Promise<Page<Watch>> {
    return this.scores.listWatches(actor, query);
  }
}
