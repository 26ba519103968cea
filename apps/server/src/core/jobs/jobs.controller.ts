import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Job } from './job.entity.ts';
import { type JobsQuery, jobPage, jobSchema, jobsQuery } from './jobs.schemas.ts';
import { JobsService } from './jobs.service.ts';

@Controller('jobs')
export class JobsController {
  constructor(private readonly jobs: JobsService) {}

  @Get()
  @Endpoint({ summary: 'List jobs, newest first', permission: 'read', returns: jobPage })
  listJobs(@CurrentActor() actor: Actor, @QueryOf(jobsQuery) query: JobsQuery): Promise<Page<Job>> {
    return this.jobs.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a job and its progress', permission: 'read', returns: jobSchema })
  getJob(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Job> {
    return this.jobs.get(actor, id);
  }

  @Post(':id/cancel')
  @Endpoint({ summary: 'Cancel a job that is queued or running', permission: 'operate', returns: jobSchema })
  cancelJob(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Job> {
    return this.jobs.cancel(actor, id);
  }

  @Post(':id/retry')
  @Endpoint({ summary: 'Run a failed or cancelled job again', permission: 'operate', returns: jobSchema })
  retryJob(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Job> {
    return this.jobs.retry(actor, id);
  }
}
