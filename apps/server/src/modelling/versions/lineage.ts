import type { EntityManager } from 'typeorm';
import type { Version } from './version.entity.ts';
import { versionById } from './versions.repository.ts';

/** The version, then each that it grew from by a memory update or new levels. The last was trained or imported. */
export async function lineageOf(manager: EntityManager, version: Version): Promise<Version[]> {
  const line = [version];
  for (
    let last = version;
    ['memory-update', 'new-normal'].includes(last.origin) && last.parentId;
    line.push(last)
  )
    last = await versionById(manager, last.parentId);
  return line;
}
