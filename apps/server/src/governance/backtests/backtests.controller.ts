import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Backtest,
  type BacktestInput,
  type BacktestsQuery,
  backtestInput,
  backtestPage,
  backtestSchema,
  backtestsQuery,
} from './backtests.schemas.ts';
import { BacktestsService } from './backtests.service.ts';

@Controller('backtests')
export class BacktestsController {
  constructor(private readonly backtests: BacktestsService) {}

  @Get()
  @Endpoint({ summary: 'List backtests, newest first', permission: 'read', returns: backtestPage })
  listBacktests(
    @CurrentActor() actor: Actor,
    @QueryOf(backtestsQuery) query: BacktestsQuery,
  ): Promise<Page<Backtest>> {
    return this.backtests.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a backtest', permission: 'read', returns: backtestSchema })
  getBacktest(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Backtest> {
    return this.backtests.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: 'Start comparing detectors or versions on stored history',
    permission: 'operate',
    returns: backtestSchema,
    status: 202,
  })
  createBacktest(
    @CurrentActor() actor: Actor,
    @BodyOf(backtestInput) input: BacktestInput,
  ): Promise<Backtest> {
    return this.backtests.start(actor, input);
  }
}
