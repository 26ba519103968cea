import { Module } from '@nestjs/common';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { ScoringModule } from '../../monitoring/scoring/scoring.module.ts';
import { AsOfService } from './as-of.service.ts';
import { DeploymentsController } from './deployments.controller.ts';
import { DeploymentsService } from './deployments.service.ts';

@Module({
  imports: [ScoringModule, LifeCycleModule],
  controllers: [DeploymentsController],
  providers: [DeploymentsService, AsOfService],
  exports: [DeploymentsService],
})
export class DeploymentsModule {}
