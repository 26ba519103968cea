import { Controller, Get, Post, Req, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { MAX_FILE_BYTES, ModelFiles } from './model-files.ts';
import type { Version } from './version.entity.ts';
import {
  type Doubt,
  type ModelQuery,
  doubtPage,
  modelQuery,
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
  constructor(
    private readonly versions: VersionsService,
    private readonly files: ModelFiles,
  ) {}

  @Get()
  @Endpoint({ summary: 'List versions, newest first', permission: 'read', returns: versionPage })
  listVersions(
    @CurrentActor() actor: Actor,
    @QueryOf(versionsQuery) query: VersionsQuery,
  ): Promise<Page<Version>> {
    return this.versions.list(actor, query);
  }

  @Get('doubts')
  @Endpoint({
    summary: "Trace rows that a verdict has put in doubt to the model's versions that hold them",
    permission: 'read',
    returns: doubtPage,
  })
  listDoubts(@CurrentActor() actor: Actor, @QueryOf(modelQuery) query: ModelQuery): Promise<Page<Doubt>> {
    return this.versions.doubts(actor, query);
  }

  @Get(':id/file')
  @Endpoint({ summary: "Download a version's model file", permission: 'read', status: 200 })
  async exportVersion(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<StreamableFile> {
    const { name, file } = await this.files.export(actor, id);
    return new StreamableFile(file, { disposition: `attachment; filename="${name}"` });
  }

  @Post('import')
  @Endpoint({
    summary: 'Add a model file as a draft version',
    permission: 'operate',
    returns: versionSchema,
    status: 201,
  })
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    schema: {
      type: 'object',
      required: ['file'],
      properties: {
        file: {
          type: 'string',
          format: 'binary',
          description: 'A model file, as `GET versions/{id}/file` gives it.',
        },
      },
    },
  })
  importVersion(
    @CurrentActor() actor: Actor,
    @QueryOf(modelQuery) query: ModelQuery,
    @Req() request: FastifyRequest,
  ): Promise<Version> {
    return this.files.import(actor, query, async () =>
      request.isMultipart()
        ? (await request.file({ limits: { fileSize: MAX_FILE_BYTES } }))?.toBuffer()
        : undefined,
    );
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
