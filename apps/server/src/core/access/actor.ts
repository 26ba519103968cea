import { ForbiddenException, NotFoundException } from '@nestjs/common';
import { Any, type FindOperator } from 'typeorm';
import { PERMISSIONS, type Permission } from '../../platform/http/permissions.ts';
import { ROLES, type Role } from '../../platform/settings/roles.ts';

export type { Permission, Role };

const ROLE_PERMISSIONS: Record<Role, readonly Permission[]> = {
  viewer: ['read'],
  engineer: ['read', 'operate'],
  approver: ['read', 'operate', 'approve'],
  administrator: PERMISSIONS,
};

const LEAST_ROLE: Record<Permission, Role> = {
  read: 'viewer',
  operate: 'engineer',
  approve: 'approver',
  administer: 'administrator',
};

/** A role on these assets, or on everything, which includes what belongs to no asset. */
export interface Reach {
  readonly role: Role;
  readonly assets: ReadonlySet<string> | 'all';
}

/** What both allow: the lesser role, on the assets that they share. */
export function overlapOf(a: Reach, b: Reach): Reach {
  const role = ROLES[Math.min(ROLES.indexOf(a.role), ROLES.indexOf(b.role))];
  if (a.assets === 'all') return { role, assets: b.assets };
  const { assets: others } = b;
  if (others === 'all') return { role, assets: a.assets };
  return { role, assets: new Set([...a.assets].filter((id) => others.has(id))) };
}

/** An actor as JSON, for work that goes on after the request. */
export interface StoredActor {
  readonly name: string;
  readonly userId: string | null;
  readonly reaches: { role: Role; assets: string[] | 'all' }[];
}

/** Who is acting, and on which assets they may do what. */
export class Actor {
  constructor(
    readonly name: string,
    readonly userId: string | null,
    readonly reaches: readonly Reach[],
    /** The session or token that the request came with. */
    readonly credential?: { readonly id: string; readonly kind: 'session' | 'api' },
  ) {}

  /** For what Prodrome does by itself, and for the administrator's token. */
  static unrestricted(name: string): Actor {
    return new Actor(name, null, [{ role: 'administrator', assets: 'all' }]);
  }

  static fromStored({ name, userId, reaches }: StoredActor): Actor {
    return new Actor(
      name,
      userId,
      reaches.map(({ role, assets }) => ({ role, assets: assets === 'all' ? assets : new Set(assets) })),
    );
  }

  toStored(): StoredActor {
    const reaches = this.reaches.map(({ role, assets }) => ({
      role,
      assets: assets === 'all' ? assets : [...assets],
    }));
    return { name: this.name, userId: this.userId, reaches };
  }

  can(permission: Permission, assetId: string | null): boolean {
    return this.granting(permission).some(
      ({ assets }) => assets === 'all' || (assetId !== null && assets.has(assetId)),
    );
  }

  canSomewhere(permission: Permission): boolean {
    return this.granting(permission).some(({ assets }) => assets === 'all' || assets.size > 0);
  }

  requireSomewhere(permission: Permission): void {
    if (!this.canSomewhere(permission))
      throw new ForbiddenException(`This needs the ${LEAST_ROLE[permission]} role.`);
  }

  /** An asset id of null asks for the permission on the whole plant. */
  require(permission: Permission, assetId: string | null): void {
    if (this.can(permission, assetId)) return;
    const where = assetId === null ? 'the whole plant' : 'this part of the plant';
    throw new ForbiddenException(`This needs the ${LEAST_ROLE[permission]} role on ${where}.`);
  }

  /** Returns the record if the actor may use it. One that they may not see is as absent as one that is not there. */
  found<Found extends { assetId: string | null }>(
    permission: Permission,
    record: Found | null | undefined,
    what: string,
  ): Found {
    if (!record || !this.can('read', record.assetId))
      throw new NotFoundException(`There is no such ${what}.`);
    this.require(permission, record.assetId);
    return record;
  }

  /** For SQL, as `($1::uuid[] IS NULL OR asset_id = ANY($1))`: null means every asset. */
  assetIds(permission: Permission = 'read'): string[] | null {
    const reaches = this.granting(permission);
    if (reaches.some(({ assets }) => assets === 'all')) return null;
    return [...new Set(reaches.flatMap(({ assets }) => [...assets]))];
  }

  /** For TypeORM: the condition that keeps a list to what the actor may see. Join it with `andWhere`. */
  visible(): { assetId?: FindOperator<string> } {
    const ids = this.assetIds();
    return ids ? { assetId: Any(ids) } : {};
  }

  private granting(permission: Permission): Reach[] {
    return this.reaches.filter(({ role }) => ROLE_PERMISSIONS[role].includes(permission));
  }
}

export const SYSTEM = Actor.unrestricted('Prodrome');
export const ADMIN_TOKEN = Actor.unrestricted('admin token');

/** Names in the records that stand for no user. */
export const NOT_PEOPLE = [SYSTEM.name, ADMIN_TOKEN.name];
