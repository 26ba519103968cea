import { Module } from '@nestjs/common';
import { BarredRanges } from './barred-ranges.ts';
import { ModelFiles } from './model-files.ts';
import { TrainJob } from './train.job.ts';
import { Trainer } from './trainer.ts';
import { VersionStore } from './version-store.ts';
import { VersionsController } from './versions.controller.ts';
import { VersionsService } from './versions.service.ts';

@Module({
  controllers: [VersionsController],
  providers: [VersionsService, BarredRanges, Trainer, TrainJob, VersionStore, ModelFiles],
  exports: [VersionsService, BarredRanges, Trainer, VersionStore, ModelFiles],
})
export class VersionsModule {}
