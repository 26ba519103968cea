import type { EntityManager } from 'typeorm';
import { Version } from './version.entity.ts';

/** The version, then each that it grew from by a memory update. The last was trained or imported. */
export async function lineageOf(manager: EntityManager, version: Version): Promise<Version[]> {
  const line = [version];
  for (let last = version; last.origin === 'memory-update' && last.parentId; line.push(last))
    last = await manager.findOneByOrFail(Version, { id: last.parentId });
  return line;
}
