import { Controller, Delete, Get, Patch, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import { TakesSheet, sheetOf } from '../../data/plant-sheet/sheet-upload.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type DeletionInput,
  type EntriesQuery,
  type EntryChanges,
  type EntryInput,
  type EntryView,
  type LogImportQuery,
  type LogOutcome,
  type LogPreviewQuery,
  deletionInput,
  entriesQuery,
  entryChanges,
  entryInput,
  entryPage,
  entrySchema,
  logImportQuery,
  logOutcomeSchema,
  logPreviewQuery,
} from './failure-log.schemas.ts';
import { FailureLogService } from './failure-log.service.ts';
import { LogFilesService } from './log-files.service.ts';

@Controller('failure-log')
export class FailureLogController {
  constructor(
    private readonly log: FailureLogService,
    private readonly files: LogFilesService,
  ) {}

  @Get()
  @Endpoint({
    summary: 'List past failures and repairs, latest first',
    permission: 'read',
    returns: entryPage,
  })
  listFailureLog(
    @CurrentActor() actor: Actor,
    @QueryOf(entriesQuery) query: EntriesQuery,
  ): Promise<Page<EntryView>> {
    return this.log.list(actor, query);
  }

  @Post()
  @Endpoint({
    summary: 'Log a failure or a repair',
    permission: 'operate',
    returns: entrySchema,
    status: 201,
  })
  createFailureLogEntry(
    @CurrentActor() actor: Actor,
    @BodyOf(entryInput) input: EntryInput,
  ): Promise<EntryView> {
    return this.log.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Correct an entry of the failure log', permission: 'operate', returns: entrySchema })
  updateFailureLogEntry(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(entryChanges) changes: EntryChanges,
  ): Promise<EntryView> {
    return this.log.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({
    summary: 'Delete an entry of the failure log, so that it keeps no time out of training',
    permission: 'operate',
  })
  deleteFailureLogEntry(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.log.remove(actor, [id]);
  }

  @Post('deletions')
  @Endpoint({ summary: 'Delete many entries of the failure log', permission: 'operate' })
  deleteFailureLogEntries(
    @CurrentActor() actor: Actor,
    @BodyOf(deletionInput) { ids }: DeletionInput,
  ): Promise<void> {
    return this.log.remove(actor, ids);
  }

  @Post('preview')
  @Endpoint({
    summary: 'Show what a file of failures and repairs would change, and its bad rows',
    permission: 'operate',
    returns: logOutcomeSchema,
  })
  @TakesSheet()
  async previewFailureLog(
    @CurrentActor() actor: Actor,
    @QueryOf(logPreviewQuery) query: LogPreviewQuery,
    @Req() request: FastifyRequest,
  ): Promise<LogOutcome> {
    return this.files.preview(actor, await sheetOf(request), query);
  }

  @Post('import')
  @Endpoint({
    summary: 'Add and correct failures and repairs as a spreadsheet or a label file says',
    permission: 'operate',
    returns: logOutcomeSchema,
  })
  @TakesSheet()
  async importFailureLog(
    @CurrentActor() actor: Actor,
    @QueryOf(logImportQuery) query: LogImportQuery,
    @Req() request: FastifyRequest,
  ): Promise<LogOutcome> {
    return this.files.import(actor, await sheetOf(request), query);
  }
}
