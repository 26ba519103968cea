import { Module } from '@nestjs/common';
import { ComparisonsModule } from '../comparisons/comparisons.module.ts';
import { DeploymentsModule } from '../deployments/deployments.module.ts';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { NewNormalsModule } from '../new-normals/new-normals.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { AcceptJob } from './accept.job.ts';
import { MemoryUpdatesController } from './memory-updates.controller.ts';
import { MemoryUpdatesService } from './memory-updates.service.ts';
import { MemoryWatch } from './memory-watch.ts';
import { ProposeJob } from './propose.job.ts';
import { Proposer } from './proposer.ts';

@Module({
  imports: [VersionsModule, LifeCycleModule, ComparisonsModule, DeploymentsModule, NewNormalsModule],
  controllers: [MemoryUpdatesController],
  providers: [MemoryUpdatesService, Proposer, ProposeJob, AcceptJob, MemoryWatch],
})
export class MemoryUpdatesModule {}
