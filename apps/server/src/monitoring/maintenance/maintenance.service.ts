import { BadRequestException, Injectable, type OnModuleInit } from '@nestjs/common';
import type { TimeRange } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { nextRevision } from '../../platform/database/revision.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { storeRange } from '../../modelling/versions/ranges.ts';
import { MaintenanceWindow } from './maintenance-window.entity.ts';
import type { WindowChanges, WindowInput, WindowsQuery } from './maintenance.schemas.ts';
import { quietRanges, listWindows } from './maintenance.repository.ts';

const MAX_DAYS = 366;
const WHAT = 'maintenance window';

@Injectable()
export class MaintenanceService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly barred: BarredRanges,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** No alarm guards this time, so nothing vouches for it as healthy. */
  onModuleInit(): void {
    this.barred.add(async (manager, { assetId }) =>
      (await quietRanges(manager, assetId)).map((range) =>
        storeRange({ ...range, reason: 'Planned maintenance' }),
      ),
    );
  }

  list(actor: Actor, query: WindowsQuery): Promise<Page<MaintenanceWindow>> {
    return listWindows(this.database.manager, actor, query);
  }

  create(actor: Actor, input: WindowInput): Promise<MaintenanceWindow> {
    return this.database.transaction(async (manager) => {
      await findAsset(manager, actor, 'operate', input.assetId);
      checkLength(input);
      const after = await manager.save(
        manager.create(MaintenanceWindow, { ...input, createdBy: actor.name }),
      );
      await this.tell(manager, actor, 'create', after, { after });
      return after;
    });
  }

  update(actor: Actor, id: string, { revision, ...changes }: WindowChanges): Promise<MaintenanceWindow> {
    return this.database.transaction(async (manager) => {
      const before = await lock(manager, actor, id);
      const after = { ...before, ...changes, revision: nextRevision(before, revision, WHAT) };
      checkLength(after);
      await manager.save(MaintenanceWindow, after);
      await this.tell(manager, actor, 'update', after, { before, after });
      return after;
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await lock(manager, actor, id);
      await manager.delete(MaintenanceWindow, { id });
      await this.tell(manager, actor, 'delete', before, { before });
    });
  }

  private async tell(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    { id, assetId }: MaintenanceWindow,
    states: { before?: object; after?: object },
  ): Promise<void> {
    await this.events.publish(manager, { type: 'maintenance-window', id, assetId });
    await this.audit.record(manager, actor, {
      action: `maintenance-window.${verb}`,
      subjectId: id,
      assetId,
      ...states,
    });
  }
}

async function lock(manager: EntityManager, actor: Actor, id: string): Promise<MaintenanceWindow> {
  const found = await manager.findOne(MaintenanceWindow, {
    where: { id },
    lock: { mode: 'pessimistic_write' },
  });
  return actor.found('operate', found, WHAT);
}

function checkLength({ from, to }: TimeRange<Date>): void {
  const days = (to.getTime() - from.getTime()) / 86_400_000;
  if (days <= 0) throw new BadRequestException('to: a window must end after it begins.');
  if (days > MAX_DAYS) throw new BadRequestException(`to: a window lasts at most ${MAX_DAYS} days.`);
}
