import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { BacktestJob } from './backtest.job.ts';
import { BacktestsController } from './backtests.controller.ts';
import { BacktestsService } from './backtests.service.ts';

@Module({
  imports: [VersionsModule],
  controllers: [BacktestsController],
  providers: [BacktestsService, BacktestJob],
})
export class BacktestsModule {}
