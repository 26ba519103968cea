import { ForbiddenException, Injectable, UnauthorizedException } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { AuditLog } from '../audit/audit-log.ts';
import type { PasswordChange, Session, SignInInput } from '../access/access.schemas.ts';
import { PERMISSIONS } from '../../platform/http/permissions.ts';
import type { Actor } from '../access/actor.ts';
import { Authenticator } from '../access/authenticator.ts';
import { replacePassword } from './replace-password.ts';
import { hashPassword, hashSecret, passwordMatches } from '../access/secrets.ts';
import { limitAttempts } from './sign-in-limit.ts';
import { Token } from '../access/token.entity.ts';
import { type NewToken, issueToken } from './tokens.service.ts';
import { User } from '../access/user.entity.ts';

const SESSION_DAYS = 14;

export interface OpenedSession {
  readonly token: NewToken;
  readonly session: Session;
}

@Injectable()
export class SessionsService {
  constructor(
    private readonly database: DataSource,
    private readonly authenticator: Authenticator,
    private readonly audit: AuditLog,
  ) {}

  async signIn({ username: typed, password }: SignInInput, address: string): Promise<OpenedSession> {
    const username = typed.toLowerCase();
    const user = await this.database.manager.findOneBy(User, { username, disabled: false });
    const matches = await limitAttempts(this.database, username, address, () =>
      passwordMatches(password, user?.passwordHash),
    );
    if (!matches || !user) throw new UnauthorizedException('The user name or the password is wrong.');
    return this.open(user);
  }

  /** Starts a session for a user who has proved who they are. */
  async open(user: User): Promise<OpenedSession> {
    const actor = await this.authenticator.actorOf(user);
    const token = await this.database.transaction(async (manager) => {
      const own = { userId: user.id, kind: 'session' } as const;
      await manager.delete(Token, { ...own, expiresAt: LessThan(new Date()) });
      await this.audit.record(manager, actor, { action: 'user.sign-in', subjectId: user.id, assetId: null });
      return issueToken(manager, { ...own, name: 'session', scope: null }, SESSION_DAYS);
    });
    return { token, session: this.describe(actor) };
  }

  async signOut(secret: string | undefined): Promise<void> {
    if (secret)
      await this.database.manager.delete(Token, { secretHash: hashSecret(secret), kind: 'session' });
  }

  async changePassword(actor: Actor, input: PasswordChange, address: string): Promise<void> {
    const { userId, credential } = actor;
    if (!userId || credential?.kind !== 'session')
      throw new ForbiddenException('A token cannot change a password. Sign in.');
    const user = await this.database.manager.findOneByOrFail(User, { id: userId });
    const matches = await limitAttempts(this.database, user.username, address, () =>
      passwordMatches(input.currentPassword, user.passwordHash),
    );
    if (!matches) throw new ForbiddenException('The current password is wrong.');
    const hash = await hashPassword(input.newPassword);
    await this.database.transaction(async (manager) => {
      await replacePassword(manager, user, hash, credential.id);
      await this.audit.record(manager, actor, {
        action: 'user.change-password',
        subjectId: userId,
        assetId: null,
      });
    });
  }

  describe(actor: Actor): Session {
    return {
      name: actor.name,
      userId: actor.userId,
      permissions: PERMISSIONS.filter((permission) => actor.canSomewhere(permission)),
      wholePlant: PERMISSIONS.filter((permission) => actor.can(permission, null)),
    };
  }
}
