import { Any, type EntityManager } from 'typeorm';
import type { Actor, Permission } from '../../core/access/actor.ts';
import { resolveNames } from './tag-names.ts';
import { Tag } from './tag.entity.ts';

/** The named tags, in the order named. Each bears the name as asked, which may be a former one or another spelling. */
export async function findTags(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  names: readonly string[],
): Promise<Tag[]> {
  const named = await resolveNames(manager, names, ({ assetId }) => actor.can('read', assetId));
  const tags = await manager.findBy(Tag, { id: Any([...named.values()].map(({ id }) => id)) });
  const byId = new Map<number | undefined, Tag>(tags.map((tag) => [tag.id, tag]));
  return names.map((name) => ({
    ...actor.found(permission, byId.get(named.get(name)?.id), `tag as "${name}"`),
    name,
  }));
}
