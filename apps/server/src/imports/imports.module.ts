import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { ImportJob } from './import.job.ts';
import { ImportsController } from './imports.controller.ts';
import { ImportsService } from './imports.service.ts';

@Module({
  imports: [SamplesModule],
  controllers: [ImportsController],
  providers: [ImportsService, ImportJob],
})
export class ImportsModule {}
