import { Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { BodyOf, CurrentActor, Endpoint } from '../../platform/http/endpoint.ts';
import {
  type PasswordChange,
  passwordChange,
  type Session,
  type SignInInput,
  sessionSchema,
  signInInput,
} from '../access/access.schemas.ts';
import type { Actor } from '../access/actor.ts';
import { SESSION_COOKIE, refuseCrossSite } from '../access/authenticator.ts';
import { COOKIE } from './cookie.ts';
import { SessionsService } from './sessions.service.ts';
import { TooManyAttempts } from './sign-in-limit.ts';

const withRetryAfter =
  (reply: FastifyReply) =>
  (error: unknown): never => {
    if (error instanceof TooManyAttempts) void reply.header('retry-after', error.waitSeconds);
    throw error;
  };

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
    const { token, session } = await this.sessions.signIn(input, request.ip).catch(withRetryAfter(reply));
    reply.setCookie(SESSION_COOKIE, token.secret, { ...COOKIE, expires: token.expiresAt });
    return session;
  }

  @Get()
  @Endpoint({ summary: 'Say who is signed in', permission: 'signed-in', returns: sessionSchema })
  getSession(@CurrentActor() actor: Actor): Session {
    return this.sessions.describe(actor);
  }

  @Post('password')
  @Endpoint({ summary: 'Change your password, which ends your other sessions', permission: 'signed-in' })
  changePassword(
    @CurrentActor() actor: Actor,
    @BodyOf(passwordChange) input: PasswordChange,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    return this.sessions.changePassword(actor, input, request.ip).catch(withRetryAfter(reply));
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
