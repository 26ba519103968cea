import { Global, Module } from '@nestjs/common';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { ScoringModule } from '../../monitoring/scoring/scoring.module.ts';
import { AsOfService } from './as-of.service.ts';
import { DeploymentsController } from './deployments.controller.ts';
import { DeploymentsService } from './deployments.service.ts';
import { DeploymentStarts } from '../../monitoring/scoring/deployment-starts.ts';
import { startsOf } from './deployments.repository.ts';

/** Global, so that scoring learns where its deployments began without knowing of governance. */
@Global()
@Module({
  providers: [{ provide: DeploymentStarts, useValue: { of: startsOf } satisfies DeploymentStarts }],
  exports: [DeploymentStarts],
})
class DeploymentStartsModule {}

@Module({
  imports: [DeploymentStartsModule, ScoringModule, LifeCycleModule],
  controllers: [DeploymentsController],
  providers: [DeploymentsService, AsOfService],
  exports: [DeploymentsService],
})
export class DeploymentsModule {}
