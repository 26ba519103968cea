import { ConflictException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { findUser, requireOnGrants, requireWholeUser } from '../sessions/administered.ts';
import { replacePassword } from '../sessions/replace-password.ts';
import { hashPassword } from '../access/secrets.ts';
import { Token } from '../access/token.entity.ts';
import { type Grant, User } from '../access/user.entity.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import type { UserChanges, UserInput, UserView, UsersQuery } from './users.schemas.ts';
import { lockUntilCommit } from '../../platform/database/locks.repository.ts';
import { matchingUsers } from './users.repository.ts';

const isAdministrator = ({ disabled, grants }: User): boolean =>
  !disabled && grants.some(({ role, assetId }) => role === 'administrator' && assetId === null);

const withoutSecret = ({ passwordHash, ...user }: User): UserView => ({
  ...user,
  hasPassword: passwordHash !== null,
});

const seenBy = (actor: Actor, user: User): UserView => ({
  ...withoutSecret(user),
  grants: user.grants.filter(({ assetId }) => actor.can('administer', assetId)),
});

@Injectable()
export class UsersService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, { search, ...page }: UsersQuery): Promise<Page<UserView>> {
    const query = matchingUsers(this.database.manager, actor.assetIds('administer'), search);
    const { items, nextCursor } = await paginate(query, page, 'username');
    return { items: items.map((user) => seenBy(actor, user)), nextCursor };
  }

  async get(actor: Actor, id: string): Promise<UserView> {
    return seenBy(actor, await findUser(this.database.manager, actor, id));
  }

  async create(actor: Actor, { password, ...fields }: UserInput): Promise<UserView> {
    const passwordHash = password ? await hashPassword(password) : null;
    return this.database.transaction(async (manager) => {
      await requireOnGrants(manager, actor, 'administer', fields.grants);
      const after = withoutSecret(await manager.save(User, { ...fields, passwordHash, disabled: false }));
      await this.audit.record(manager, actor, {
        action: 'user.create',
        subjectId: after.id,
        assetId: null,
        after,
      });
      return after;
    });
  }

  async update(
    actor: Actor,
    id: string,
    { password, reason, grants, ...fields }: UserChanges,
  ): Promise<UserView> {
    const passwordHash = password && (await hashPassword(password));
    return this.database.transaction(async (manager) => {
      // Or two administrators could each remove the other.
      await lockUntilCommit(manager, 'prodrome users');
      const before = await findUser(manager, actor, id);
      if (passwordHash || Object.keys(fields).length > 0) requireWholeUser(actor, before);
      const after: User = {
        ...before,
        ...fields,
        grants: grants ? await mergeGrants(manager, actor, before.grants, grants) : before.grants,
        passwordHash: passwordHash ?? before.passwordHash,
      };
      await manager.update(User, { id }, { ...fields, grants: after.grants });
      if (isAdministrator(before) && !(await manager.find(User)).some(isAdministrator))
        throw new ConflictException(`"${before.username}" is the last administrator of the whole plant.`);
      if (passwordHash) await replacePassword(manager, before, passwordHash, actor.credential?.id);
      if (fields.disabled) await manager.delete(Token, { userId: id, kind: 'session' });
      await this.audit.record(manager, actor, {
        action: passwordHash ? 'user.reset-password' : 'user.update',
        subjectId: id,
        assetId: null,
        before: withoutSecret(before),
        after: withoutSecret(after),
        reason,
      });
      return seenBy(actor, after);
    });
  }
}

/** The wanted grants, and those held in parts that the actor cannot see into. */
async function mergeGrants(
  manager: EntityManager,
  actor: Actor,
  held: Grant[],
  wanted: Grant[],
): Promise<Grant[]> {
  await requireOnGrants(manager, actor, 'administer', wanted);
  return [...held.filter(({ assetId }) => !actor.can('administer', assetId)), ...wanted];
}
