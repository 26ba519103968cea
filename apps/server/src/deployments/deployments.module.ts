import { Module } from '@nestjs/common';
import { ScoringModule } from '../scoring/scoring.module.ts';
import { DeploymentsController } from './deployments.controller.ts';
import { DeploymentsService } from './deployments.service.ts';

@Module({
  imports: [ScoringModule],
  controllers: [DeploymentsController],
  providers: [DeploymentsService],
  exports: [DeploymentsService],
})
export class DeploymentsModule {}
