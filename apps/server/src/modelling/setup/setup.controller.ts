import { Controller, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import { whenAbandoned } from '../../platform/http/abandoned.ts';
import { BodyOf, CurrentActor, Endpoint } from '../../platform/http/endpoint.ts';
import { type SetupRequest, setupProposalsSchema, setupRequest } from './setup.schemas.ts';
import { type ProposedSetup, SetupService } from './setup.service.ts';

@Controller('setup-proposals')
export class SetupController {
  constructor(private readonly setup: SetupService) {}

  @Post()
  @Endpoint({
    summary: "Propose a model's running condition, context tags, tags to leave out and healthy time",
    permission: 'operate',
    returns: setupProposalsSchema,
  })
  proposeSetup(
    @CurrentActor() actor: Actor,
    @BodyOf(setupRequest) input: SetupRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ProposedSetup> {
    return this.setup.propose(actor, input, whenAbandoned(reply));
  }
}
