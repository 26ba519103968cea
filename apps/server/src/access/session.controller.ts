import { Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { BodyOf, CurrentActor, Endpoint } from '../http/endpoint.ts';
import { type Session, type SignInInput, sessionSchema, signInInput } from './access.schemas.ts';
import type { Actor } from './actor.ts';
import { SESSION_COOKIE, refuseCrossSite } from './authenticator.ts';
import { SessionsService } from './sessions.service.ts';

const COOKIE = { path: '/', httpOnly: true, sameSite: 'lax', secure: 'auto' } as const;

@Controller('session')
export class SessionController {
  constructor(private readonly sessions: SessionsService) {}

  @Post()
  @Endpoint({ summary: 'Sign in', permission: 'public', returns: sessionSchema })
  async signIn(
    @BodyOf(signInInput) input: SignInInput,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Session> {
    refuseCrossSite(request);
    const { token, session } = await this.sessions.signIn(input);
    reply.setCookie(SESSION_COOKIE, token.secret, { ...COOKIE, expires: token.expiresAt });
    return session;
  }

  @Get()
  @Endpoint({ summary: 'Say who is signed in', permission: 'signed-in', returns: sessionSchema })
  getSession(@CurrentActor() actor: Actor): Session {
    return this.sessions.describe(actor);
  }

  @Delete()
  @Endpoint({ summary: 'Sign out', permission: 'signed-in' })
  async signOut(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.sessions.signOut(request.cookies[SESSION_COOKIE]);
    reply.clearCookie(SESSION_COOKIE, COOKIE);
  }
}
