import { Controller, Get, Post, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../access/actor.ts';
import { type Page, type PageQuery, pageQuery } from '../database/paging.ts';
import { CurrentActor, Endpoint, IdParam, QueryOf } from '../http/endpoint.ts';
import type { Import } from './import.entity.ts';
import { type UploadQuery, importPage, importSchema, uploadQuery } from './imports.schemas.ts';
import { ImportsService, MAX_UPLOAD_BYTES } from './imports.service.ts';

@Controller('imports')
export class ImportsController {
  constructor(private readonly imports: ImportsService) {}

  @Post()
  @Endpoint({
    summary: 'Upload a file and start importing it',
    permission: 'operate',
    returns: importSchema,
    status: 202,
  })
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    schema: {
      type: 'object',
      required: ['file'],
      properties: { file: { type: 'string', format: 'binary' } },
    },
  })
  async createImport(
    @CurrentActor() actor: Actor,
    @QueryOf(uploadQuery) query: UploadQuery,
    @Req() request: FastifyRequest,
  ): Promise<Import> {
    const file = request.isMultipart()
      ? await request.file({ limits: { fileSize: MAX_UPLOAD_BYTES } })
      : undefined;
    return this.imports.upload(actor, file, query);
  }

  @Get()
  @Endpoint({ summary: 'List imports, newest first', permission: 'read', returns: importPage })
  listImports(@CurrentActor() actor: Actor, @QueryOf(pageQuery) query: PageQuery): Promise<Page<Import>> {
    return this.imports.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read an import', permission: 'read', returns: importSchema })
  getImport(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Import> {
    return this.imports.get(actor, id);
  }
}
