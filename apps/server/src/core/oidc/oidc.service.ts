import { ForbiddenException, Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DataSource, type EntityManager } from 'typeorm';
import { type OpenedSession, SessionsService } from '../sessions/sessions.service.ts';
import { type Grant, User } from '../access/user.entity.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { addIdentity, findUserId } from './identities.repository.ts';
import { type Claims, type Flow, Provider, withholdsGroups } from './provider.ts';

const PROVIDER = { name: 'identity provider' };

const textOf = (claim: unknown): string => (typeof claim === 'string' ? claim.trim().slice(0, 150) : '');

@Injectable()
export class OidcService {
  constructor(
    private readonly database: DataSource,
    private readonly provider: Provider,
    private readonly sessions: SessionsService,
    private readonly audit: AuditLog,
  ) {}

  /** A user's roles are set from their groups at each sign-in, so one who has left them all loses their tokens' reach too. */
  async signIn(search: string, flow: Flow): Promise<OpenedSession> {
    const claims = await this.provider.finish(search, flow);
    const { groupsClaim, groupRoles } = this.provider.settings;
    if (withholdsGroups(claims, groupsClaim))
      throw new ForbiddenException(
        'You are in too many groups for the identity provider to list. Ask an administrator to have it send only those assigned to Prodrome.',
      );
    const grants = [claims[groupsClaim] ?? []].flat().flatMap((group) => groupRoles.get(String(group)) ?? []);
    const user = await this.database.transaction((manager) => this.userOf(manager, claims, grants));
    if (!user || grants.length === 0)
      throw new ForbiddenException('None of your groups has a role in Prodrome. Ask an administrator.');
    if (user.disabled) throw new ForbiddenException('Your account in Prodrome is disabled.');
    return this.sessions.open(user);
  }

  private async userOf(manager: EntityManager, claims: Claims, grants: Grant[]): Promise<User | undefined> {
    const knownId = await findUserId(manager, claims.iss, claims.sub);
    if (!knownId) return grants.length > 0 ? this.addUser(manager, claims, grants) : undefined;
    const user = await manager.findOneByOrFail(User, { id: knownId });
    if (!isDeepStrictEqual(user.grants, grants)) {
      await manager.update(User, user.id, { grants });
      await this.audit.record(manager, PROVIDER, {
        action: 'user.update',
        subjectId: user.id,
        assetId: null,
        before: { grants: user.grants },
        after: { grants },
      });
    }
    return { ...user, grants };
  }

  /** Never joined to a local user of the same name: a name at the provider proves nothing about that account. */
  private async addUser(manager: EntityManager, claims: Claims, grants: Grant[]): Promise<User> {
    const wanted = (
      textOf(claims.preferred_username) ||
      textOf(claims.email) ||
      textOf(claims.sub)
    ).toLowerCase();
    const suffix = createHash('sha256').update(`${claims.iss} ${claims.sub}`).digest('hex').slice(0, 6);
    const username = (await manager.existsBy(User, { username: wanted })) ? `${wanted}-${suffix}` : wanted;
    const user = await manager.save(
      manager.create(User, { username, displayName: textOf(claims.name), passwordHash: null, grants }),
    );
    await addIdentity(manager, claims.iss, claims.sub, user.id);
    await this.audit.record(manager, PROVIDER, {
      action: 'user.create',
      subjectId: user.id,
      assetId: null,
      after: { username, grants },
    });
    return user;
  }
}
