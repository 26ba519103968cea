import type { EntityManager } from 'typeorm';

/** SQL for the id of the unit, or else the site, in which `homeId` lies. It is null if `otherId` lies there too. */
export const otherUnitOf = (homeId: string, otherId: string): string => `(
  SELECT CASE WHEN NOT EXISTS (SELECT FROM assets other WHERE other.id = ${otherId} AND unit.id = ANY(other.path)) THEN unit.id END
  FROM assets home JOIN assets unit ON unit.id = ANY(home.path) AND unit.kind <> 'equipment'
  WHERE home.id = ${homeId} ORDER BY cardinality(unit.path) DESC LIMIT 1)`;

/** Whether `homeId` lies in a unit or site that one of the other assets is outside of. */
export async function anyOutsideUnitOf(
  manager: EntityManager,
  homeId: string,
  otherIds: readonly string[],
): Promise<boolean> {
  const outside: unknown[] = await manager.query(
    `SELECT FROM unnest($2::uuid[]) AS given(id) WHERE ${otherUnitOf('$1', 'given.id')} IS NOT NULL LIMIT 1`,
    [homeId, otherIds],
  );
  return outside.length > 0;
}

/** Puts an asset and all below it under the last asset of `above`, in that one's zone. */
export async function moveSubtree(
  manager: EntityManager,
  id: string,
  above: readonly string[],
  timezone: string,
): Promise<void> {
  await manager.query(
    `UPDATE assets SET path = $2::uuid[] || path[array_position(path, $1):], timezone = $3,
       parent_id = CASE WHEN id = $1 THEN $4::uuid ELSE parent_id END
     WHERE path @> ARRAY[$1::uuid]`,
    [id, above, timezone, above.at(-1) ?? null],
  );
}
