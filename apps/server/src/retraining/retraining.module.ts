import { Module } from '@nestjs/common';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { VersionsModule } from '../versions/versions.module.ts';
import { RetrainingController } from './retraining.controller.ts';
import { RetrainingService } from './retraining.service.ts';

@Module({
  imports: [VersionsModule, LifeCycleModule],
  controllers: [RetrainingController],
  providers: [RetrainingService],
  exports: [RetrainingService],
})
export class RetrainingModule {}
