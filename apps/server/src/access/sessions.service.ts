import { Injectable, UnauthorizedException } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Session, SignInInput } from './access.schemas.ts';
import { type Actor, PERMISSIONS } from './actor.ts';
import { Authenticator } from './authenticator.ts';
import { hashSecret, passwordMatches } from './secrets.ts';
import { Token } from './token.entity.ts';
import { type NewToken, issueToken } from './tokens.service.ts';
import { User } from './user.entity.ts';

const SESSION_DAYS = 14;

@Injectable()
export class SessionsService {
  constructor(
    private readonly database: DataSource,
    private readonly authenticator: Authenticator,
  ) {}

  async signIn({ username, password }: SignInInput): Promise<{ token: NewToken; session: Session }> {
    const user = await this.database.manager.findOneBy(User, {
      username: username.toLowerCase(),
      disabled: false,
    });
    if (!(await passwordMatches(password, user?.passwordHash)) || !user) {
      throw new UnauthorizedException('The user name or the password is wrong.');
    }
    const token = await issueToken(
      this.database.manager,
      { userId: user.id, kind: 'session', name: 'session' },
      SESSION_DAYS,
    );
    return { token, session: this.describe(await this.authenticator.actorOf(user)) };
  }

  async signOut(secret: string | undefined): Promise<void> {
    if (secret)
      await this.database.manager.delete(Token, { secretHash: hashSecret(secret), kind: 'session' });
  }

  describe(actor: Actor): Session {
    const permissions = PERMISSIONS.filter((permission) => actor.assetIds(permission)?.length !== 0);
    return { name: actor.name, userId: actor.userId, permissions };
  }
}
