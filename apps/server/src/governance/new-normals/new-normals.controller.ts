import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { NewNormal } from './new-normal.entity.ts';
import {
  type NewNormalsQuery,
  type OverhaulInput,
  newNormalPage,
  newNormalSchema,
  newNormalsQuery,
  overhaulInput,
} from './new-normals.schemas.ts';
import { NewNormalsService } from './new-normals.service.ts';

@Controller('new-normals')
export class NewNormalsController {
  constructor(private readonly normals: NewNormalsService) {}

  @Get()
  @Endpoint({
    summary: 'List overhauls and new normals, newest first',
    permission: 'read',
    returns: newNormalPage,
  })
  listNewNormals(
    @CurrentActor() actor: Actor,
    @QueryOf(newNormalsQuery) query: NewNormalsQuery,
  ): Promise<Page<NewNormal>> {
    return this.normals.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a new normal with its proof', permission: 'read', returns: newNormalSchema })
  getNewNormal(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<NewNormal> {
    return this.normals.get(actor, id);
  }

  @Post()
  @Endpoint({
    summary: 'Say that a machine was overhauled, so that a model learns how it runs now',
    permission: 'operate',
    returns: newNormalSchema,
    status: 201,
  })
  reportOverhaul(
    @CurrentActor() actor: Actor,
    @BodyOf(overhaulInput) input: OverhaulInput,
  ): Promise<NewNormal> {
    return this.normals.reportOverhaul(actor, input);
  }

  @Post(':id/withdraw')
  @Endpoint({
    summary: 'Stop teaching a new normal, and take its candidate out of review',
    permission: 'operate',
    returns: newNormalSchema,
    status: 200,
  })
  withdrawNewNormal(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<NewNormal> {
    return this.normals.withdraw(actor, id);
  }
}
