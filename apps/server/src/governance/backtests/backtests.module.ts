import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ComparisonsModule } from '../comparisons/comparisons.module.ts';
import { BacktestJob } from './backtest.job.ts';
import { BacktestsController } from './backtests.controller.ts';
import { BacktestsService } from './backtests.service.ts';
import { RehearsalsController } from './rehearsals.controller.ts';
import { RehearsalsService } from './rehearsals.service.ts';
import { Rehearser } from './rehearser.ts';

@Module({
  imports: [VersionsModule, ComparisonsModule],
  controllers: [BacktestsController, RehearsalsController],
  providers: [BacktestsService, BacktestJob, RehearsalsService, Rehearser],
  exports: [RehearsalsService],
})
export class BacktestsModule {}
