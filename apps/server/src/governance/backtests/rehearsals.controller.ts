import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import { type RehearsalView, rehearsalSchema } from './rehearsal.schemas.ts';
import { RehearsalsService } from './rehearsals.service.ts';

@Controller('versions')
export class RehearsalsController {
  constructor(private readonly rehearsals: RehearsalsService) {}

  @Get(':id/rehearsal')
  @Endpoint({
    summary: 'Read what a version would have said of the history that it did not learn from',
    permission: 'read',
    returns: rehearsalSchema,
  })
  getRehearsal(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<RehearsalView> {
    return this.rehearsals.get(actor, id);
  }

  @Post(':id/rehearsal')
  @Endpoint({
    summary: 'Have that history scored again, as after its samples were corrected',
    permission: 'operate',
    returns: rehearsalSchema,
    status: 202,
  })
  repeatRehearsal(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<RehearsalView> {
    return this.rehearsals.repeat(actor, id);
  }
}
