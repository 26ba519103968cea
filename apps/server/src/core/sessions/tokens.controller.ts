import { Controller, Delete, Get, Post } from '@nestjs/common';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type TokenInput,
  type TokensQuery,
  tokensQuery,
  newTokenSchema,
  tokenInput,
  tokenPage,
} from '../access/access.schemas.ts';
import type { Actor } from '../access/actor.ts';
import type { Token } from '../access/token.entity.ts';
import { type NewToken, TokensService } from './tokens.service.ts';

@Controller('tokens')
export class TokensController {
  constructor(private readonly tokens: TokensService) {}

  @Get()
  @Endpoint({
    summary: 'List your tokens, or those of a user whom you administer',
    permission: 'signed-in',
    returns: tokenPage,
  })
  listTokens(@CurrentActor() actor: Actor, @QueryOf(tokensQuery) query: TokensQuery): Promise<Page<Token>> {
    return this.tokens.list(actor, query);
  }

  @Post()
  @Endpoint({ summary: 'Make a token', permission: 'signed-in', returns: newTokenSchema, status: 201 })
  createToken(@CurrentActor() actor: Actor, @BodyOf(tokenInput) input: TokenInput): Promise<NewToken> {
    return this.tokens.create(actor, input);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Revoke a token, so that it no longer works', permission: 'signed-in' })
  revokeToken(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.tokens.revoke(actor, id);
  }
}
