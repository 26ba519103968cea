import { BadRequestException, ForbiddenException, Injectable, NotFoundException } from '@nestjs/common';
import { DAY_MS } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { AuditLog } from '../audit/audit-log.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import type { TokenInput, TokensQuery } from '../access/access.schemas.ts';
import type { Actor } from '../access/actor.ts';
import { findUser, requireOnGrants, requireWholeUser } from './administered.ts';
import { hashSecret, newSecret } from '../access/secrets.ts';
import { Token } from '../access/token.entity.ts';

export type NewToken = Token & { secret: string };

export async function issueToken(
  manager: EntityManager,
  fields: Pick<Token, 'userId' | 'kind' | 'name' | 'scope'>,
  days: number,
): Promise<NewToken> {
  const secret = newSecret();
  const token = await manager.save(Token, {
    ...fields,
    secretHash: hashSecret(secret),
    expiresAt: new Date(Date.now() + days * DAY_MS),
    revokedAt: null,
    lastUsedAt: null,
  });
  return { ...token, secret };
}

/** The user whose tokens are meant, if the actor may manage them. */
async function ownerOf(manager: EntityManager, actor: Actor, userId = actor.userId): Promise<string> {
  // Or a narrow, short-lived token could make itself a wide and lasting one.
  if (actor.credential?.kind === 'api')
    throw new ForbiddenException('A token cannot manage tokens. Sign in.');
  if (!userId) throw new BadRequestException('userId: tokens belong to users. Name one.');
  if (userId !== actor.userId) requireWholeUser(actor, await findUser(manager, actor, userId));
  return userId;
}

@Injectable()
export class TokensService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, { userId, ...page }: TokensQuery): Promise<Page<Token>> {
    const query = this.database.createQueryBuilder(Token, 'token').where({ kind: 'api' });
    // The token from the environment has no user of its own, and sees those of all.
    if (userId ?? actor.userId)
      query.andWhere({ userId: await ownerOf(this.database.manager, actor, userId) });
    else actor.require('administer', null);
    return paginate(query, page, 'createdAt', 'DESC');
  }

  create(actor: Actor, input: TokenInput): Promise<NewToken> {
    return this.database.transaction(async (manager) => {
      const userId = await ownerOf(manager, actor, input.userId);
      const { name, scope = null } = input;
      const parts = scope?.filter(({ assetId }) => assetId !== null) ?? [];
      await requireOnGrants(manager, actor, 'read', parts);
      const token = await issueToken(manager, { userId, kind: 'api', name, scope }, input.expiresInDays);
      await this.audit.record(manager, actor, {
        action: 'token.create',
        subjectId: token.id,
        assetId: null,
        after: { userId, name, scope, expiresAt: token.expiresAt },
      });
      return token;
    });
  }

  revoke(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const token = await manager.findOneBy(Token, { id, kind: 'api' });
      const absent = new NotFoundException('There is no such token.');
      if (!token) throw absent;
      await ownerOf(manager, actor, token.userId).catch((error: unknown) => {
        throw error instanceof NotFoundException ? absent : error;
      });
      if (token.revokedAt) return;
      await manager.update(Token, { id }, { revokedAt: new Date() });
      await this.audit.record(manager, actor, {
        action: 'token.revoke',
        subjectId: id,
        assetId: null,
        before: { userId: token.userId, name: token.name },
      });
    });
  }
}
