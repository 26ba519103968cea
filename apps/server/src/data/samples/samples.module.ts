import { Module } from '@nestjs/common';
import { Housekeeping } from './housekeeping.ts';
import { SampleWriter } from './sample-writer.ts';
import { SamplesController } from './samples.controller.ts';
import { SamplesService } from './samples.service.ts';

@Module({
  controllers: [SamplesController],
  providers: [SamplesService, SampleWriter, Housekeeping],
  exports: [SamplesService, SampleWriter, Housekeeping],
})
export class SamplesModule {}
