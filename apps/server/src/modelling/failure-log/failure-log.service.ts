import { BadRequestException, ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type EntityManager, Not } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AssetUses } from '../../core/assets/asset-uses.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { lockUntilCommit } from '../../platform/database/locks.repository.ts';
import type { Page } from '../../platform/database/paging.ts';
import { nextRevision } from '../../platform/database/revision.ts';
import { BarredRanges } from '../versions/barred-ranges.ts';
import { listEntries } from './failure-log.repository.ts';
import type { EntriesQuery, EntryChanges, EntryInput, EntryView } from './failure-log.schemas.ts';
import { type EntryFacts, LogEntry } from './log-entry.entity.ts';
import { faultInTimes, keptOut, loggedRanges } from './logged-time.ts';

const WHAT = 'entry of the failure log';

const viewOf = (entry: LogEntry): EntryView => ({ ...entry, keptOut: keptOut(entry) });

@Injectable()
export class FailureLogService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly barred: BarredRanges,
    private readonly uses: AssetUses,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.barred.add((manager, { assetId }) => loggedRanges(manager, assetId));
    this.uses.add((manager, assetId) => manager.existsBy(LogEntry, { assetId }));
  }

  async list(actor: Actor, query: EntriesQuery): Promise<Page<EntryView>> {
    const { items, nextCursor } = await listEntries(this.database.manager, actor, query);
    return { items: items.map(viewOf), nextCursor };
  }

  create(actor: Actor, input: EntryInput): Promise<EntryView> {
    return this.change(async (manager) => {
      const facts = { firstSignsAt: null, backInServiceAt: null, description: '', ...input };
      await check(manager, actor, facts);
      return viewOf(await this.add(manager, actor, facts, null));
    });
  }

  update(actor: Actor, id: string, { revision, ...changes }: EntryChanges): Promise<EntryView> {
    return this.change(async (manager) => {
      const before = actor.found('operate', await manager.findOneBy(LogEntry, { id }), WHAT);
      await check(manager, actor, { ...before, ...changes }, id);
      return viewOf(await this.edit(manager, actor, before, changes, revision));
    });
  }

  remove(actor: Actor, ids: readonly string[]): Promise<void> {
    return this.change(async (manager) => {
      for (const id of new Set(ids)) {
        const before = actor.found('operate', await manager.findOneBy(LogEntry, { id }), WHAT);
        await manager.delete(LogEntry, { id });
        await this.tell(manager, actor, 'delete', before, { before });
      }
    });
  }

  /** One at a time, so that an import plans on a log that stands still. */
  change<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (manager) => {
      await lockUntilCommit(manager, 'failure log');
      return work(manager);
    });
  }

  /** Within a `change`, for facts that have been checked. */
  async add(
    manager: EntityManager,
    actor: Actor,
    facts: EntryFacts,
    fileName: string | null,
  ): Promise<LogEntry> {
    const after = manager.create(LogEntry, { ...facts, id: randomUUID(), fileName, createdBy: actor.name });
    await manager.insert(LogEntry, after);
    await this.tell(manager, actor, 'create', after, { after });
    return after;
  }

  /** Within a `change`, for facts that have been checked. */
  async edit(
    manager: EntityManager,
    actor: Actor,
    before: LogEntry,
    changes: Partial<EntryFacts>,
    seen?: number,
  ): Promise<LogEntry> {
    const after = { ...before, ...changes, revision: nextRevision(before, seen, WHAT) };
    await manager.update(LogEntry, before.id, after);
    if (after.assetId === before.assetId) await this.tell(manager, actor, 'update', after, { before, after });
    else {
      // The two assets may have different readers.
      await this.tell(manager, actor, 'update', before, { before });
      await this.tell(manager, actor, 'update', after, { after });
    }
    return after;
  }

  private async tell(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    { id, assetId }: LogEntry,
    states: { before?: object; after?: object },
  ): Promise<void> {
    await this.events.publish(manager, { type: 'failure-log', id: assetId, assetId });
    await this.audit.record(manager, actor, {
      action: `failure-log.${verb}`,
      subjectId: id,
      assetId,
      ...states,
    });
  }
}

async function check(manager: EntityManager, actor: Actor, facts: EntryFacts, id?: string): Promise<void> {
  const { assetId, kind, time } = facts;
  const { name } = await findAsset(manager, actor, 'operate', assetId);
  const fault = faultInTimes(facts);
  if (fault) throw new BadRequestException(fault);
  if (await manager.existsBy(LogEntry, { assetId, kind, time, ...(id && { id: Not(id) }) }))
    throw new ConflictException(`The log already has a ${kind} of "${name}" at that time.`);
}
