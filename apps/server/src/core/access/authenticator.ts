import { ForbiddenException, Injectable, UnauthorizedException } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { Settings } from '../../platform/settings/settings.ts';
import { ADMIN_TOKEN, Actor, type Reach, overlapOf } from './actor.ts';
import { findCredential } from './credentials.repository.ts';
import { assetIdsWithin } from './reach.repository.ts';
import { hashSecret, sameSecret } from './secrets.ts';
import { Token } from './token.entity.ts';
import type { Grant, User } from './user.entity.ts';

export const SESSION_COOKIE = 'prodrome_session';
const LAST_USE_STEP_MS = 60_000;

/** Turns a request's token or cookie into an actor. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly database: DataSource,
    private readonly settings: Settings,
  ) {}

  async fromRequest(request: FastifyRequest): Promise<Actor> {
    const bearer = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (bearer) return this.fromSecret(bearer);
    const session = request.cookies[SESSION_COOKIE];
    if (!session) throw new UnauthorizedException('Sign in, or send a token as "Authorization: Bearer".');
    if (request.method !== 'GET') refuseCrossSite(request);
    return this.fromSecret(session);
  }

  async fromSecret(secret: string): Promise<Actor> {
    const { adminToken } = this.settings;
    if (adminToken && sameSecret(secret, adminToken)) return ADMIN_TOKEN;
    const found = await findCredential(this.database.manager, hashSecret(secret));
    if (!found) throw new UnauthorizedException('This token or session is unknown, expired or revoked.');
    const { id, kind, scope, lastUsedAt, userId, username, grants } = found;
    if (kind === 'api' && Date.now() - Number(lastUsedAt) > LAST_USE_STEP_MS)
      await this.database.manager.update(Token, { id }, { lastUsedAt: new Date() });
    const held = await this.reachesOf(grants);
    // A token never outgrows its user, also when the user later loses a role.
    const reaches = scope
      ? (await this.reachesOf(scope)).flatMap((limit) => held.map((reach) => overlapOf(reach, limit)))
      : held;
    return new Actor(username, userId, reaches, { id, kind });
  }

  async actorOf({ id, username, grants }: Pick<User, 'id' | 'username' | 'grants'>): Promise<Actor> {
    return new Actor(username, id, await this.reachesOf(grants));
  }

  private reachesOf(grants: readonly Grant[]): Promise<Reach[]> {
    return Promise.all(grants.map((grant) => this.reachOf(grant)));
  }

  private async reachOf({ role, assetId }: Grant): Promise<Reach> {
    if (assetId === null) return { role, assets: 'all' };
    return { role, assets: new Set(await assetIdsWithin(this.database.manager, assetId)) };
  }
}

/** A browser sends cookies by itself, so a change that rests on one must come from our own pages. */
export function refuseCrossSite({ headers, host }: FastifyRequest): void {
  const site = headers['sec-fetch-site'];
  const ours = site ? site === 'same-origin' : !headers.origin || URL.parse(headers.origin)?.host === host;
  if (!ours) throw new ForbiddenException('This request came from another site.');
}
