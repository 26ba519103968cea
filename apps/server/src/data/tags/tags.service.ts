import { ConflictException, Injectable } from '@nestjs/common';
import type { TimeRange } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager, IsNull } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { anyOutsideUnitOf } from '../../core/assets/assets.repository.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { plausibleRange } from '../timeseries/sample-lookup.repository.ts';
import { assetsCalculatingFrom, lockTagMeanings } from './tag-pins.repository.ts';
import { TagReaders } from './tag-readers.ts';
import { Tag } from './tag.entity.ts';
import { matchingTags } from './tags.repository.ts';
import type { TagChanges, TagInput, TagsQuery } from './tags.schemas.ts';

export type TagView = Tag & { plausibleRange: TimeRange<Date> | null };

@Injectable()
export class TagsService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly readers: TagReaders,
  ) {}

  async list(actor: Actor, { assetId, name, search, ...page }: TagsQuery): Promise<Page<TagView>> {
    const query = matchingTags(this.database.manager, actor, { assetId, name, search });
    const { items, nextCursor } = await paginate(query, page, 'name');
    const views: TagView[] = [];
    for (const tag of items) views.push(await this.viewOf(tag));
    return { items: views, nextCursor };
  }

  async get(actor: Actor, id: number): Promise<TagView> {
    return this.viewOf(actor.found('read', await this.database.manager.findOneBy(Tag, { id }), 'tag'));
  }

  private async viewOf(tag: Tag): Promise<TagView> {
    return { ...tag, plausibleRange: await plausibleRange(this.database.manager, tag) };
  }

  create(actor: Actor, input: TagInput): Promise<Tag> {
    return this.database.transaction(async (manager) => {
      await requireHome(manager, actor, input.assetId ?? null);
      const tag = await manager.save(manager.create(Tag, { unit: '', description: '', ...input }));
      await this.audit.record(manager, actor, {
        action: 'tag.create',
        subjectId: tag.id,
        assetId: tag.assetId,
        after: input,
      });
      return tag;
    });
  }

  update(actor: Actor, id: number, changes: TagChanges): Promise<Tag> {
    return this.database.transaction(async (manager) => {
      const before = actor.found('operate', await manager.findOneBy(Tag, { id }), 'tag');
      if (changes.assetId !== undefined) await requireHome(manager, actor, changes.assetId);
      const obstacle =
        changes.assetId &&
        changes.assetId !== before.assetId &&
        (await this.obstacleToMove(manager, before, changes.assetId));
      if (obstacle) throw new ConflictException(obstacle);
      return this.change(manager, actor, before, changes);
    });
  }

  /** Puts on the asset each named tag that is on none, as far as the actor could do that by hand. */
  async placeLoose(manager: EntityManager, actor: Actor, names: string[], assetId: string): Promise<void> {
    if (!actor.can('operate', null)) return;
    for (const tag of await manager.findBy(Tag, { name: Any(names), assetId: IsNull() }))
      if (!(await this.obstacleToMove(manager, tag, assetId)))
        await this.change(manager, actor, tag, { assetId });
  }

  private async change(manager: EntityManager, actor: Actor, before: Tag, changes: TagChanges): Promise<Tag> {
    await manager.save(Tag, { id: before.id, ...changes });
    const after = { ...before, ...changes };
    await this.audit.record(manager, actor, {
      action: 'tag.update',
      subjectId: before.id,
      assetId: after.assetId,
      before,
      after,
    });
    return after;
  }

  /** A model's scores, or a calculated tag, would go on showing this tag to the unit that it left. */
  private async obstacleToMove(
    manager: EntityManager,
    { id, name }: Tag,
    assetId: string,
  ): Promise<string | null> {
    await lockTagMeanings(manager);
    if (await anyOutsideUnitOf(manager, assetId, await this.readers.assetsReading(manager, [id])))
      return `A deployed model outside that unit reads "${name}". Retire it first.`;
    if (await anyOutsideUnitOf(manager, assetId, await assetsCalculatingFrom(manager, id)))
      return `A calculated tag outside that unit reads "${name}". Move it first, or change its formula.`;
    return null;
  }
}

/** Checks that the actor may put a tag on this asset, or on none. */
export async function requireHome(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
): Promise<void> {
  if (assetId) await findAsset(manager, actor, 'operate', assetId);
  else actor.require('operate', null);
}
