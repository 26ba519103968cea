import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import { containing } from '../../platform/database/filters.ts';
import { User } from '../access/user.entity.ts';

/** The users with a grant on one of the assets, or all users where `ids` is null. */
export function matchingUsers(
  manager: EntityManager,
  ids: readonly string[] | null,
  search: string | undefined,
): SelectQueryBuilder<User> {
  const query = manager.createQueryBuilder(User, 'person');
  if (ids)
    query.andWhere(
      `EXISTS (SELECT FROM jsonb_array_elements(person.grants) g WHERE g->>'assetId' = ANY(:ids))`,
      { ids },
    );
  if (search)
    query.andWhere('(person.username ILIKE :pattern OR person.displayName ILIKE :pattern)', {
      pattern: containing(search),
    });
  return query;
}
