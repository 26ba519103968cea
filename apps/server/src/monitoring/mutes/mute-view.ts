import { Any, type EntityManager } from 'typeorm';
import type { Mute } from '../../data/mutes/mute.entity.ts';
import { Tag } from '../../data/tags/tag.entity.ts';
import type { MuteView } from './mutes.schemas.ts';

export async function muteViews(manager: EntityManager, mutes: readonly Mute[]): Promise<MuteView[]> {
  const tags = await manager.findBy(Tag, { id: Any(mutes.map(({ tagId }) => tagId)) });
  const tagOf = new Map(tags.map((tag) => [tag.id, tag]));
  return mutes.flatMap(({ remindAt: _, ...mute }) => {
    const tag = tagOf.get(mute.tagId);
    const active = mute.endedBy === null && (mute.until?.getTime() ?? Infinity) > Date.now();
    return tag ? [{ ...mute, tag: tag.name, assetId: tag.assetId, active }] : [];
  });
}
