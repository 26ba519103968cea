import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../http/endpoint.ts';
import type { Job } from '../jobs/job.entity.ts';
import { jobSchema } from '../jobs/jobs.schemas.ts';
import type { Version } from './version.entity.ts';
import {
  type TrainInput,
  type VersionsQuery,
  trainInput,
  versionPage,
  versionSchema,
  versionsQuery,
} from './versions.schemas.ts';
import { VersionsService } from './versions.service.ts';

@Controller('versions')
export class VersionsController {
  constructor(private readonly versions: VersionsService) {}

  @Get()
  @Endpoint({ summary: 'List versions, newest first', permission: 'read', returns: versionPage })
  listVersions(
    @CurrentActor() actor: Actor,
    @QueryOf(versionsQuery) query: VersionsQuery,
  ): Promise<Page<Version>> {
    return this.versions.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a version and its training report', permission: 'read', returns: versionSchema })
  getVersion(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Version> {
    return this.versions.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: "Start training a version; the job's result names it",
    permission: 'operate',
    returns: jobSchema,
    status: 202,
  })
  trainVersion(@CurrentActor() actor: Actor, @BodyOf(trainInput) input: TrainInput): Promise<Job> {
    return this.versions.train(actor, input);
  }
}
