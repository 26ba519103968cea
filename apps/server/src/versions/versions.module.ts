import { Module } from '@nestjs/common';
import { BarredRanges } from './barred-ranges.ts';
import { TrainJob } from './train.job.ts';
import { Trainer } from './trainer.ts';
import { VersionsController } from './versions.controller.ts';
import { VersionsService } from './versions.service.ts';

@Module({
  controllers: [VersionsController],
  providers: [VersionsService, BarredRanges, Trainer, TrainJob],
  exports: [VersionsService, BarredRanges, Trainer],
})
export class VersionsModule {}
