import { Controller, Delete, Get, Patch, Post, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { ImportDetail, ImportView } from './import-view.ts';
import {
  type ImportChanges,
  type ImportLimits,
  type ImportsQuery,
  importsQuery,
  type UploadQuery,
  importChanges,
  importDetailSchema,
  importLimits,
  importPage,
  uploadQuery,
} from './imports.schemas.ts';
import { ImportsService, MAX_UPLOAD_BYTES } from './imports.service.ts';

@Controller('imports')
export class ImportsController {
  constructor(private readonly imports: ImportsService) {}

  @Post()
  @Endpoint({
    summary: 'Upload files, and import them or make a draft',
    permission: 'operate',
    returns: importDetailSchema,
    status: 202,
  })
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    schema: {
      type: 'object',
      required: ['file'],
      properties: {
        file: {
          type: 'array',
          items: { type: 'string', format: 'binary' },
          description:
            'A historian file, such as CSV, xlsx, Parquet or an archive of them. Repeat the part for each file.',
        },
      },
    },
  })
  createImport(
    @CurrentActor() actor: Actor,
    @QueryOf(uploadQuery) query: UploadQuery,
    @Req() request: FastifyRequest,
  ): Promise<ImportDetail> {
    return this.imports.upload(
      actor,
      request.isMultipart() ? request.files({ limits: { fileSize: MAX_UPLOAD_BYTES } }) : [],
      query,
    );
  }

  @Get()
  @Endpoint({ summary: 'List imports, newest first', permission: 'read', returns: importPage })
  listImports(
    @CurrentActor() actor: Actor,
    @QueryOf(importsQuery) query: ImportsQuery,
  ): Promise<Page<ImportView>> {
    return this.imports.list(actor, query);
  }

  @Get(':id')
  @Endpoint({
    summary: 'Read an import, with how its files were read',
    permission: 'read',
    returns: importDetailSchema,
  })
  getImport(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<ImportDetail> {
    return this.imports.get(actor, id);
  }

  @Patch(':id')
  @Endpoint({
    summary: 'Correct an import that is not stored',
    permission: 'operate',
    returns: importDetailSchema,
  })
  updateImport(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(importChanges) changes: ImportChanges,
  ): Promise<ImportDetail> {
    return this.imports.update(actor, id, changes);
  }

  @Post(':id/store')
  @Endpoint({
    summary: 'Start storing a draft, or a failed or cancelled import',
    permission: 'operate',
    returns: importDetailSchema,
    status: 202,
  })
  storeImport(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @QueryOf(importLimits) limits: ImportLimits,
  ): Promise<ImportDetail> {
    return this.imports.store(actor, id, limits);
  }

  @Post(':id/preview')
  @Endpoint({
    summary: 'Read a draft again, and count what it would replace',
    permission: 'operate',
    returns: importDetailSchema,
    status: 202,
  })
  previewImport(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<ImportDetail> {
    return this.imports.preview(actor, id);
  }

  @Post(':id/undo')
  @Endpoint({
    summary: 'Start undoing an import that was stored in the last 30 days',
    permission: 'operate',
    returns: importDetailSchema,
    status: 202,
  })
  undoImport(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<ImportDetail> {
    return this.imports.undo(actor, id);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Discard an import that is not stored', permission: 'operate' })
  discardImport(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.imports.discard(actor, id);
  }
}
