import { Module } from '@nestjs/common';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ReproduceVersionController } from './reproduce-version.controller.ts';
import { ReproduceVersionService } from './reproduce-version.service.ts';
import { RetrainingController } from './retraining.controller.ts';
import { RetrainingService } from './retraining.service.ts';

@Module({
  imports: [VersionsModule, LifeCycleModule],
  controllers: [ReproduceVersionController, RetrainingController],
  providers: [ReproduceVersionService, RetrainingService],
})
export class RetrainingModule {}
