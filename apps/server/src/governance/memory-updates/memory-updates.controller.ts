import { Controller, Get, Post } from '@nestjs/common';
import type { MemoryMap } from '@prodrome/engine';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import type { MemoryUpdate } from '../learning/memory-update.entity.ts';
import {
  type AcceptInput,
  type ProposalRequest,
  type RejectInput,
  type UpdatesQuery,
  acceptInput,
  memoryMapSchema,
  memoryUpdatePage,
  memoryUpdateSchema,
  proposalInput,
  rejectInput,
  updateDetailSchema,
  updatesQuery,
} from './memory-updates.schemas.ts';
import { MemoryUpdatesService, type UpdateDetail } from './memory-updates.service.ts';

@Controller()
export class MemoryUpdatesController {
  constructor(private readonly updates: MemoryUpdatesService) {}

  @Get('memory-updates')
  @Endpoint({ summary: 'List memory updates, newest first', permission: 'read', returns: memoryUpdatePage })
  listMemoryUpdates(
    @CurrentActor() actor: Actor,
    @QueryOf(updatesQuery) query: UpdatesQuery,
  ): Promise<Page<MemoryUpdate>> {
    return this.updates.list(actor, query);
  }

  @Get('memory-updates/:id')
  @Endpoint({
    summary: 'Read a memory update with its periods and rows',
    permission: 'read',
    returns: updateDetailSchema,
  })
  getMemoryUpdate(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<UpdateDetail> {
    return this.updates.get(actor, id);
  }

  @Post('memory-updates')
  @Endpoint({
    summary: "Look now for rows that a live version should learn; the job's result names the update",
    permission: 'operate',
    returns: jobSchema,
    status: 202,
  })
  proposeMemoryUpdate(
    @CurrentActor() actor: Actor,
    @BodyOf(proposalInput) input: ProposalRequest,
  ): Promise<Job> {
    return this.updates.propose(actor, input);
  }

  @Post('memory-updates/:id/accept')
  @Endpoint({
    summary: "Accept some or all periods, or rows; the job's result names the child version",
    permission: 'operate',
    returns: jobSchema,
    status: 202,
  })
  acceptMemoryUpdate(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(acceptInput) input: AcceptInput,
  ): Promise<Job> {
    return this.updates.accept(actor, id, input);
  }

  @Post('memory-updates/:id/reject')
  @Endpoint({ summary: 'Reject every row, for good', permission: 'operate', returns: memoryUpdateSchema })
  rejectMemoryUpdate(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(rejectInput) input: RejectInput,
  ): Promise<MemoryUpdate> {
    return this.updates.reject(actor, id, input);
  }

  @Get('versions/:id/memory')
  @Endpoint({ summary: "Read a version's memory as a map", permission: 'read', returns: memoryMapSchema })
  getVersionMemory(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<MemoryMap> {
    return this.updates.memoryOf(actor, id);
  }
}
