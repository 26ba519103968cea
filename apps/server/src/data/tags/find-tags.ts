import { Any, type EntityManager } from 'typeorm';
import type { Actor, Permission } from '../../core/access/actor.ts';
import { Tag } from './tag.entity.ts';

/** The named tags, in the order named. */
export async function findTags(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  names: readonly string[],
): Promise<Tag[]> {
  const byName = new Map(
    (await manager.findBy(Tag, { name: Any([...names]) })).map((tag) => [tag.name, tag]),
  );
  return names.map((name) => actor.found(permission, byName.get(name), `tag as "${name}"`));
}
