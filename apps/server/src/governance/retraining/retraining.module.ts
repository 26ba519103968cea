import { Module } from '@nestjs/common';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ReproductionController } from './reproduction.controller.ts';
import { ReproductionService } from './reproduction.service.ts';
import { RetrainingController } from './retraining.controller.ts';
import { RetrainingService } from './retraining.service.ts';

@Module({
  imports: [VersionsModule, LifeCycleModule],
  controllers: [ReproductionController, RetrainingController],
  providers: [ReproductionService, RetrainingService],
  exports: [RetrainingService],
})
export class RetrainingModule {}
