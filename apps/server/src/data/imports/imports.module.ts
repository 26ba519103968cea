import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { ImportJobs } from './import.jobs.ts';
import { ImportsController } from './imports.controller.ts';
import { ImportsService } from './imports.service.ts';
import { UndoJob } from './undo.job.ts';
import { UploadWriter } from './upload-writer.ts';

@Module({
  imports: [SamplesModule],
  controllers: [ImportsController],
  providers: [ImportsService, ImportJobs, UndoJob, UploadWriter],
})
export class ImportsModule {}
