import { BadRequestException, ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { TimeRange } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager, IsNull } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { anyOutsideUnitOf } from '../../core/assets/assets.repository.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';
import type { Page } from '../../platform/database/paging.ts';
import { plausibleRange } from '../timeseries/sample-lookup.repository.ts';
import { assetsCalculatingFrom, lockTagMeanings } from './tag-pins.repository.ts';
import { TagListeners } from './tag-listeners.ts';
import {
  type FormerName,
  addFormerName,
  describedTags,
  dropFormerName,
  formerNamesOf,
} from './tag-names.repository.ts';
import { refuseIfFormerName } from './tag-names.ts';
import { TagReaders, titlesOf } from './tag-readers.ts';
import { Tag } from './tag.entity.ts';
import { TAG_SORT_KEYS, matchingTags } from './tags.repository.ts';
import type { TagChanges, TagInput, TagLabel, TagLabelsQuery, TagsQuery } from './tags.schemas.ts';
import { paginateSorted } from '../../platform/database/sorting.repository.ts';

export type TagView = Tag & { plausibleRange: TimeRange<Date> | null };

@Injectable()
export class TagsService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly readers: TagReaders,
    private readonly listeners: TagListeners,
  ) {}

  async list(actor: Actor, { assetId, name, search, ...page }: TagsQuery): Promise<Page<TagView>> {
    const query = matchingTags(this.database.manager, actor, { assetId, name, search });
    const { items, nextCursor } = await paginateSorted(query, page, TAG_SORT_KEYS, 'name');
    const views: TagView[] = [];
    for (const tag of items) views.push(await this.viewOf(tag));
    return { items: views, nextCursor };
  }

  async labels(actor: Actor, { names = [] }: TagLabelsQuery): Promise<Page<TagLabel>> {
    const items = (await describedTags(this.database.manager, names))
      .filter(({ assetId }) => actor.can('read', assetId))
      .map(({ knownAs, description }) => ({ name: knownAs, description }));
    return { items, nextCursor: null };
  }

  async get(actor: Actor, id: number): Promise<TagView> {
    return this.viewOf(actor.found('read', await this.database.manager.findOneBy(Tag, { id }), 'tag'));
  }

  private async viewOf(tag: Tag): Promise<TagView> {
    return { ...tag, plausibleRange: await plausibleRange(this.database.manager, tag) };
  }

  create(actor: Actor, input: TagInput): Promise<Tag> {
    return this.database.transaction((manager) => this.add(manager, actor, input));
  }

  /** Within a larger transaction. */
  async add(manager: EntityManager, actor: Actor, input: TagInput): Promise<Tag> {
    await requireHome(manager, actor, input.assetId ?? null);
    await refuseIfFormerName(manager, actor, input.name);
    requireOrderedLimits(input);
    const tag = await manager.save(manager.create(Tag, { unit: '', description: '', ...input }));
    await this.audit.record(manager, actor, {
      action: 'tag.create',
      subjectId: tag.id,
      assetId: tag.assetId,
      after: input,
    });
    return tag;
  }

  update(actor: Actor, id: number, changes: TagChanges): Promise<Tag> {
    return this.database.transaction((manager) => this.edit(manager, actor, id, changes));
  }

  /** Within a larger transaction. */
  async edit(manager: EntityManager, actor: Actor, id: number, changes: TagChanges): Promise<Tag> {
    await waitOnlyBriefly(manager);
    if (changes.name !== undefined) await lockTagMeanings(manager);
    const before = actor.found('operate', await manager.findOneBy(Tag, { id }), 'tag');
    requireOrderedLimits({ ...before, ...changes });
    if (changes.assetId !== undefined) await requireHome(manager, actor, changes.assetId);
    const obstacle =
      changes.assetId &&
      changes.assetId !== before.assetId &&
      (await this.obstacleToMove(manager, before, changes.assetId));
    if (obstacle) throw new ConflictException(obstacle);
    if (changes.name !== undefined && changes.name !== before.name)
      await this.rename(manager, actor, before, changes.name);
    return this.change(manager, actor, before, changes);
  }

  async formerNames(actor: Actor, id: number): Promise<Page<FormerName>> {
    await this.get(actor, id);
    return { items: await formerNamesOf(this.database.manager, id), nextCursor: null };
  }

  freeName(actor: Actor, id: number, name: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const tag = actor.found('operate', await manager.findOneBy(Tag, { id }), 'tag');
      if (!(await formerNamesOf(manager, id)).some((former) => former.name === name))
        throw new NotFoundException(`"${name}" is no former name of "${tag.name}".`);
      // Their incidents would name whichever tag took it next.
      const readers = (await this.readers.of(manager, [id])).filter(({ tags }) =>
        tags.some((read) => read.name === name),
      );
      if (readers.length > 0)
        throw new ConflictException(
          `"${name}" is still used by ${titlesOf(actor, readers)}. Deploy a new version first.`,
        );
      await dropFormerName(manager, id, name);
      await this.audit.record(manager, actor, {
        action: 'tag.free-name',
        subjectId: id,
        assetId: tag.assetId,
        before: { name: tag.name, formerName: name },
      });
    });
  }

  private async rename(manager: EntityManager, actor: Actor, before: Tag, name: string): Promise<void> {
    if (await manager.existsBy(Tag, { name }))
      throw new ConflictException(
        `There is a tag named "${name}" already. Merge the two, or choose another name.`,
      );
    await refuseIfFormerName(manager, actor, name, before.id);
    const converted = (await formerNamesOf(manager, before.id)).find(
      (former) => former.name === name && former.unit,
    );
    if (converted)
      throw new ConflictException(
        `Samples named "${name}" come in ${converted.unit}, and would no longer be converted. Free that name first.`,
      );
    await this.listeners.tell(manager, { actor, before, after: { ...before, name } });
    await dropFormerName(manager, before.id, name);
    await addFormerName(manager, before.id, before.name);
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
  async obstacleToMove(manager: EntityManager, { id, name }: Tag, assetId: string): Promise<string | null> {
    await lockTagMeanings(manager);
    if (await anyOutsideUnitOf(manager, assetId, await this.readers.assetsReading(manager, [id])))
      return `A deployed model outside that unit reads "${name}". Retire it first.`;
    if (await anyOutsideUnitOf(manager, assetId, await assetsCalculatingFrom(manager, id)))
      return `A calculated tag outside that unit reads "${name}". Move it first, or change its formula.`;
    return null;
  }
}

export const hasOrderedLimits = ({ lowLimit, highLimit }: TagChanges): boolean =>
  (lowLimit ?? -Infinity) < (highLimit ?? Infinity);

function requireOrderedLimits(tag: TagChanges): void {
  if (!hasOrderedLimits(tag)) throw new BadRequestException('lowLimit: must be under the high limit.');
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
