import type { EntityManager } from 'typeorm';

/** Whether `homeId` lies in a unit that one of the other assets is outside of. */
export async function anyOutsideUnitOf(
  manager: EntityManager,
  homeId: string,
  otherIds: readonly string[],
): Promise<boolean> {
  const outside: unknown[] = await manager.query(
    `SELECT FROM assets other, assets home JOIN assets unit ON unit.id = ANY(home.path)
     WHERE other.id = ANY($2) AND home.id = $1 AND unit.kind = 'unit' AND unit.id <> ALL(other.path) LIMIT 1`,
    [homeId, otherIds],
  );
  return outside.length > 0;
}
