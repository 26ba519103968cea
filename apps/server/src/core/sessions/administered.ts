import { ForbiddenException, NotFoundException } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { findAsset } from '../assets/find-asset.ts';
import type { Actor, Permission } from '../access/actor.ts';
import { type Grant, User } from '../access/user.entity.ts';

/** A user who has a role in a part that the actor administers. */
export async function findUser(manager: EntityManager, actor: Actor, id: string): Promise<User> {
  const user = await manager.findOneBy(User, { id });
  const isSeen =
    actor.can('administer', null) || user?.grants.some(({ assetId }) => actor.can('administer', assetId));
  if (!user || !isSeen) throw new NotFoundException('There is no such user.');
  return user;
}

/** Whoever can set a user's password or tokens can act as them, so they must administer all that the user reaches. */
export function requireWholeUser(actor: Actor, { username, grants }: User): void {
  if (grants.every(({ assetId }) => actor.can('administer', assetId))) return;
  throw new ForbiddenException(
    `"${username}" also has a role in a part of the plant that you do not administer.`,
  );
}

export async function requireOnGrants(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  grants: readonly Grant[],
): Promise<void> {
  for (const { assetId } of grants) {
    if (assetId === null) actor.require(permission, null);
    else await findAsset(manager, actor, permission, assetId);
  }
}
