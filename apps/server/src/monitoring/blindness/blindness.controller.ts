import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type SpellView,
  type SpellsQuery,
  spellPage,
  spellSchema,
  spellsQuery,
} from './blindness.schemas.ts';
import { BlindnessService } from './blindness.service.ts';

@Controller('blind-spells')
export class BlindnessController {
  constructor(private readonly spells: BlindnessService) {}

  @Get()
  @Endpoint({
    summary: 'List the spells in which a live model could not watch its machine, newest first',
    permission: 'read',
    returns: spellPage,
  })
  listBlindSpells(
    @CurrentActor() actor: Actor,
    @QueryOf(spellsQuery) query: SpellsQuery,
  ): Promise<Page<SpellView>> {
    return this.spells.list(actor, query);
  }

  @Post(':id/acknowledge')
  @Endpoint({ summary: 'Say that you have seen a blind spell', permission: 'operate', returns: spellSchema })
  acknowledgeBlindSpell(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<SpellView> {
    return this.spells.acknowledge(actor, id);
  }
}
