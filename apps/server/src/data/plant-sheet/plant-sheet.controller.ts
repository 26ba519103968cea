import { Controller, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type SheetImportQuery,
  type SheetOutcome,
  sheetImportQuery,
  sheetOutcomeSchema,
} from './plant-sheet.schemas.ts';
import { PlantSheetService } from './plant-sheet.service.ts';
import { TakesSheet, sheetOf } from './sheet-upload.ts';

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
    return this.sheets.preview(actor, await sheetOf(request));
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
    return this.sheets.import(actor, await sheetOf(request), query);
  }
}
