import { ForbiddenException, Injectable, NotFoundException } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { AuditLog } from '../audit/audit-log.ts';
import { type Page, type PageQuery, paginate } from '../database/paging.ts';
import type { TokenInput } from './access.schemas.ts';
import type { Actor } from './actor.ts';
import { hashSecret, newSecret } from './secrets.ts';
import { Token } from './token.entity.ts';

const DAY_MS = 86_400_000;

export type NewToken = Token & { secret: string };

export async function issueToken(
  manager: EntityManager,
  fields: Pick<Token, 'userId' | 'kind' | 'name'>,
  days: number,
): Promise<NewToken> {
  const secret = newSecret();
  const expiresAt = new Date(Date.now() + days * DAY_MS);
  const token = await manager.save(Token, {
    ...fields,
    secretHash: hashSecret(secret),
    expiresAt,
    revokedAt: null,
  });
  return { ...token, secret };
}

function ownerOf({ userId }: Actor): string {
  if (!userId) throw new ForbiddenException('Tokens belong to users. Sign in as one.');
  return userId;
}

@Injectable()
export class TokensService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, page: PageQuery): Promise<Page<Token>> {
    const query = this.database
      .createQueryBuilder(Token, 'token')
      .where({ userId: ownerOf(actor), kind: 'api' });
    return paginate(query, page, 'createdAt', 'DESC');
  }

  create(actor: Actor, { name, expiresInDays }: TokenInput): Promise<NewToken> {
    return this.database.transaction(async (manager) => {
      const token = await issueToken(manager, { userId: ownerOf(actor), kind: 'api', name }, expiresInDays);
      const after = { name, expiresAt: token.expiresAt };
      await this.audit.record(manager, actor, {
        action: 'token.create',
        subjectId: token.id,
        assetId: null,
        after,
      });
      return token;
    });
  }

  revoke(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const { affected } = await manager.update(
        Token,
        { id, userId: ownerOf(actor) },
        { revokedAt: new Date() },
      );
      if (!affected) throw new NotFoundException('There is no such token.');
      await this.audit.record(manager, actor, { action: 'token.revoke', subjectId: id, assetId: null });
    });
  }
}
