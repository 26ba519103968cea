import { Module } from '@nestjs/common';
import { SampleWriter } from './sample-writer.ts';
import { SamplesController } from './samples.controller.ts';
import { SamplesService } from './samples.service.ts';

@Module({
  controllers: [SamplesController],
  providers: [SamplesService, SampleWriter],
  exports: [SamplesService, SampleWriter],
})
export class SamplesModule {}
