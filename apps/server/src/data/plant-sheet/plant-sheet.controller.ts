import { Controller, PayloadTooLargeException, Post, Req, applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { buffer } from 'node:stream/consumers';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type SheetImportQuery,
  type SheetOutcome,
  sheetImportQuery,
  sheetOutcomeSchema,
} from './plant-sheet.schemas.ts';
import { PlantSheetService } from './plant-sheet.service.ts';
import type { SheetFile } from './read-sheet.task.ts';

const MAX_FILE_MIB = 16;

const TakesSheet = (): MethodDecorator =>
  applyDecorators(
    ApiConsumes('multipart/form-data'),
    ApiBody({
      schema: {
        type: 'object',
        required: ['file'],
        properties: {
          file: { type: 'string', format: 'binary', description: 'The plant sheet, as CSV or xlsx.' },
        },
      },
    }),
  );

async function fileOf(request: FastifyRequest): Promise<SheetFile | undefined> {
  if (!request.isMultipart()) return undefined;
  const part = await request.file({
    limits: { fileSize: MAX_FILE_MIB * 2 ** 20 },
    throwFileSizeLimit: false,
  });
  if (!part) return undefined;
  const bytes = await buffer(part.file);
  if (part.file.truncated)
    throw new PayloadTooLargeException(
      `A plant sheet may have ${MAX_FILE_MIB} MiB. Import it a unit at a time.`,
    );
  return { name: part.filename, bytes };
}

@Controller('plant-sheet')
export class PlantSheetController {
  constructor(private readonly sheets: PlantSheetService) {}

  @Post('preview')
  @Endpoint({
    summary: 'Show what a spreadsheet of assets and tags would change, and its bad rows',
    permission: 'operate',
    returns: sheetOutcomeSchema,
  })
  @TakesSheet()
  async previewPlantSheet(
    @CurrentActor() actor: Actor,
    @Req() request: FastifyRequest,
  ): Promise<SheetOutcome> {
    return this.sheets.preview(actor, await fileOf(request));
  }

  @Post('import')
  @Endpoint({
    summary: 'Add and change assets and tags as a spreadsheet says',
    permission: 'operate',
    returns: sheetOutcomeSchema,
  })
  @TakesSheet()
  async importPlantSheet(
    @CurrentActor() actor: Actor,
    @QueryOf(sheetImportQuery) query: SheetImportQuery,
    @Req() request: FastifyRequest,
  ): Promise<SheetOutcome> {
    return this.sheets.import(actor, await fileOf(request), query);
  }
}
