import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type MuteEnding,
  type MuteInput,
  type MuteView,
  type MutesQuery,
  muteEnding,
  muteInput,
  mutePage,
  muteSchema,
  mutesQuery,
} from './mutes.schemas.ts';
import { MutesService } from './mutes.service.ts';

@Controller('mutes')
export class MutesController {
  constructor(private readonly mutes: MutesService) {}

  @Get()
  @Endpoint({ summary: 'List mutes, newest first', permission: 'read', returns: mutePage })
  listMutes(@CurrentActor() actor: Actor, @QueryOf(mutesQuery) query: MutesQuery): Promise<Page<MuteView>> {
    return this.mutes.list(actor, query);
  }

  @Post()
  @Endpoint({
    summary: 'Mute a tag, so that models go on without it',
    permission: 'operate',
    returns: muteSchema,
    status: 201,
  })
  createMute(@CurrentActor() actor: Actor, @BodyOf(muteInput) input: MuteInput): Promise<MuteView> {
    return this.mutes.create(actor, input);
  }

  @Post(':id/end')
  @Endpoint({ summary: 'End a mute, after the repair', permission: 'operate', returns: muteSchema })
  endMute(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(muteEnding) ending: MuteEnding,
  ): Promise<MuteView> {
    return this.mutes.end(actor, id, ending);
  }
}
