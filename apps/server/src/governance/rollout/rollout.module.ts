import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { BacktestsModule } from '../backtests/backtests.module.ts';
import { DeploymentsModule } from '../deployments/deployments.module.ts';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { BulkService } from './bulk.service.ts';
import { ReadinessService } from './readiness.service.ts';
import { RolloutController } from './rollout.controller.ts';

@Module({
  imports: [VersionsModule, BacktestsModule, LifeCycleModule, DeploymentsModule],
  controllers: [RolloutController],
  providers: [ReadinessService, BulkService],
})
export class RolloutModule {}
