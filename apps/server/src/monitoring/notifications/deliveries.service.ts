import { Injectable, NotFoundException } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { Delivery } from './delivery.entity.ts';
import { findDestination } from './destinations.service.ts';
import type { Message } from './message.ts';
import type { DeliveriesQuery } from './notifications.schemas.ts';
import { MAX_TRIES, linkTo } from './outbox.ts';
import { pageOfDeliveries } from './deliveries.repository.ts';

@Injectable()
export class DeliveriesService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly settings: Settings,
  ) {}

  list(actor: Actor, query: DeliveriesQuery): Promise<Page<Delivery>> {
    actor.require('administer', null);
    return pageOfDeliveries(this.database.manager, query);
  }

  /** Tried only once, since someone is watching for it. */
  async test(actor: Actor, destinationId: string): Promise<Delivery> {
    const { manager } = this.database;
    const { name } = await findDestination(manager, actor, destinationId);
    const data = {
      title: 'A test from Prodrome',
      text: `${actor.name} is testing the destination "${name}".`,
      url: linkTo(this.settings.publicUrl, '/notifications'),
    };
    const message: Message = { type: 'test', timestamp: new Date().toISOString(), data };
    return manager.save(Delivery, {
      destinationId,
      message,
      status: 'pending',
      triesLeft: 1,
      attempts: [],
      summaryId: null,
      nextAttemptAt: new Date(),
    });
  }

  /** Under the same id, so that a receiver which has it already can tell. */
  resend(actor: Actor, id: string): Promise<Delivery> {
    actor.require('administer', null);
    return this.database.transaction(async (manager) => {
      const { affected } = await manager.update(Delivery, id, {
        status: 'pending',
        hold: null,
        triesLeft: MAX_TRIES,
        nextAttemptAt: new Date(),
      });
      if (!affected) throw new NotFoundException('There is no such delivery.');
      await this.audit.record(manager, actor, { action: 'delivery.resend', subjectId: id, assetId: null });
      return manager.findOneByOrFail(Delivery, { id });
    });
  }
}
