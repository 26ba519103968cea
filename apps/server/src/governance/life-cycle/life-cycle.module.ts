import { Module } from '@nestjs/common';
import { ComparisonsModule } from '../comparisons/comparisons.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { ApprovalRulesService } from './approval-rules.service.ts';
import { LifeCycleController } from './life-cycle.controller.ts';
import { LifeCycle } from './life-cycle.ts';
import { ReviewsService } from './reviews.service.ts';

@Module({
  imports: [VersionsModule, ComparisonsModule],
  controllers: [LifeCycleController],
  providers: [LifeCycle, ReviewsService, ApprovalRulesService],
  exports: [LifeCycle, ReviewsService],
})
export class LifeCycleModule {}
