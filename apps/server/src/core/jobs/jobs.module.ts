import { Global, Module } from '@nestjs/common';
import { JobRunner } from './job-runner.ts';
import { JobsController } from './jobs.controller.ts';
import { JobsService } from './jobs.service.ts';
import { Queues } from './queues.ts';

@Global()
@Module({
  controllers: [JobsController],
  providers: [Queues, JobRunner, JobsService],
  exports: [Queues, JobRunner, JobsService],
})
export class JobsModule {}
