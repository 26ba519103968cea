import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { DAY_MS } from '@prodrome/sdk';
import { ArrayContains, DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { Mute } from '../../data/mutes/mute.entity.ts';
import { MUTE_SORT_KEYS, filteredMutes, mutedRanges } from '../../data/mutes/mutes.repository.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import { lockTagsAsWriter } from '../../data/tags/tag-activity.repository.ts';
import type { Page } from '../../platform/database/paging.ts';
import { LateScoring } from '../scoring/late-scoring.ts';
import { Watch } from '../scoring/watch.entity.ts';
import { REMIND_EVERY_MS } from './mute-reminders.ts';
import { muteViews } from './mute-view.ts';
import type { MuteEnding, MuteInput, MuteView, MutesQuery } from './mutes.schemas.ts';
import { paginateSorted } from '../../platform/database/sorting.repository.ts';

const MAX_DAYS = 366;

/** The time of the next row that the tag's live models will score: the present, unless their data lags. */
async function nextRowTime(manager: EntityManager, tagId: number): Promise<Date> {
  const furthest = await manager.findOne(Watch, {
    select: { deploymentId: true, watermark: true },
    where: { tagIds: ArrayContains([tagId]), role: 'live' },
    order: { watermark: 'DESC' },
  });
  return new Date(Math.min(Date.now(), (furthest?.watermark.getTime() ?? Infinity) + 1));
}

function checkEnd(from: Date, until: Date, isBackdated: boolean): void {
  if (until <= from) throw new BadRequestException('until: a mute must end after it begins.');
  if (!isBackdated && until.getTime() <= Date.now())
    throw new BadRequestException('until: this time has passed.');
  if (until.getTime() > Date.now() + MAX_DAYS * DAY_MS)
    throw new BadRequestException(`until: at most ${MAX_DAYS} days from now. Or mute it until the repair.`);
}

@Injectable()
export class MutesService {
  constructor(
    private readonly database: DataSource,
    private readonly late: LateScoring,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  async list(
    actor: Actor,
    { tag, modelId, assetId, active, search, ...page }: MutesQuery,
  ): Promise<Page<MuteView>> {
    const { manager } = this.database;
    let tagIds: number[] | undefined;
    if (modelId) {
      const watches = await manager.findBy(Watch, { modelId, ...actor.visible() });
      tagIds = watches.flatMap((watch) => watch.tagIds);
    }
    if (tag !== undefined) {
      const [{ id }] = await findTags(manager, actor, 'read', [tag]);
      tagIds = !tagIds || tagIds.includes(id) ? [id] : [];
    }
    const query = filteredMutes(manager, actor, { tagIds, assetId, active, search });
    const { items, nextCursor } = await paginateSorted(query, page, MUTE_SORT_KEYS, 'createdAt', 'DESC');
    return { items: await muteViews(manager, items), nextCursor };
  }

  create(actor: Actor, input: MuteInput): Promise<MuteView> {
    return this.database.transaction(async (manager) => {
      const mute = await this.add(manager, actor, input);
      await this.record(manager, actor, 'create', mute);
      return mute;
    });
  }

  /** Mutes those of the tags that are not muted yet, within a transaction that is about to be audited. */
  async addMissing(
    manager: EntityManager,
    actor: Actor,
    tags: readonly string[],
    terms: Pick<MuteInput, 'reason' | 'until'>,
  ): Promise<void> {
    const added: MuteView[] = [];
    for (const { id, name } of await findTags(manager, actor, 'operate', tags)) {
      if (!(await filteredMutes(manager, actor, { tagIds: [id], active: true }).getExists()))
        added.push(await this.add(manager, actor, { ...terms, tag: name }));
    }
    for (const mute of added) await this.record(manager, actor, 'create', mute);
  }

  end(actor: Actor, id: string, { at }: MuteEnding): Promise<MuteView> {
    return this.database.transaction(async (manager) => {
      const stored = await manager.findOne(Mute, { where: { id }, lock: { mode: 'pessimistic_write' } });
      const before = actor.found('operate', stored && (await muteViews(manager, [stored])).at(0), 'mute');
      if (!before.active) throw new ConflictException('This mute has ended already.');
      if (at && at.getTime() > Date.now()) throw new BadRequestException('at: this time has yet to come.');
      await lockTagsAsWriter(manager, [before.tagId]);
      const until = new Date(Math.max(+before.from, +(at ?? (await nextRowTime(manager, before.tagId)))));
      await manager.update(Mute, id, { until, endedBy: actor.name, remindAt: null });
      await this.rescore(manager, before.tagId, until, null);
      const after = { ...before, until, endedBy: actor.name, active: false };
      await this.record(manager, actor, 'end', after, before);
      return after;
    });
  }

  private async add(manager: EntityManager, actor: Actor, input: MuteInput): Promise<MuteView> {
    const [{ id: tagId, name }] = await findTags(manager, actor, 'operate', [input.tag]);
    // As with a late sample: a scoring run either waits for this, or has claimed its rows and is found.
    await lockTagsAsWriter(manager, [tagId]);
    const { reason, until = null } = input;
    const from = input.from ?? (await nextRowTime(manager, tagId));
    if (until) checkEnd(from, until, input.from !== undefined);
    const others = await mutedRanges(manager, [tagId], input.from ?? new Date());
    if (others.some((other) => (!until || other.from < until) && (!other.until || other.from < other.until)))
      throw new ConflictException(`"${name}" is already muted in this time. End that mute first.`);
    const due = until ?? new Date(Math.max(+from, Date.now()) + REMIND_EVERY_MS);
    const remindAt = due.getTime() > Date.now() ? due : null;
    const fields = { tagId, from, until, reason, remindAt, endedBy: null, createdBy: actor.name };
    const mute = await manager.save(manager.create(Mute, fields));
    await this.rescore(manager, tagId, from, until);
    return (await muteViews(manager, [mute]))[0];
  }

  private rescore(manager: EntityManager, tagId: number, from: Date, until: Date | null): Promise<void> {
    const to = Math.max(+from, Math.min(Date.now(), until?.getTime() ?? Infinity));
    return this.late.mark(manager, [{ tagId, from: +from, to, count: 0 }]);
  }

  private async record(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    after: MuteView,
    before?: MuteView,
  ): Promise<void> {
    const { id, assetId } = after;
    await this.events.publish(manager, { type: 'mute', id, assetId });
    await this.audit.record(manager, actor, {
      action: `mute.${verb}`,
      subjectId: id,
      assetId,
      before,
      after,
    });
  }
}
