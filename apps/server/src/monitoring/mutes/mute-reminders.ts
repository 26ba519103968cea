import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DAY_MS } from '@prodrome/sdk';
import { DataSource, type EntityManager, LessThanOrEqual } from 'typeorm';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { Mute } from '../../data/mutes/mute.entity.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { post } from '../notifications/deliveries.repository.ts';
import { linkTo } from '../notifications/outbox.ts';
import { muteViews } from './mute-view.ts';
import type { MuteView } from './mutes.schemas.ts';

/** For a mute that waits for a repair. */
export const REMIND_EVERY_MS = 30 * DAY_MS;
const SCORING_ROUNDS_A_SWEEP = 5;

function wordsOf({ tag, until, reason, createdBy, createdAt }: MuteView): { title: string; text: string } {
  const why = `${createdBy} muted it: ${reason}`;
  if (until)
    return {
      title: `Mute expired: ${tag}`,
      text: `${why}\nModels read it again. If it has not been repaired, mute it again.`,
    };
  return {
    title: `Still muted after ${Math.floor((Date.now() - +createdAt) / DAY_MS)} days: ${tag}`,
    text: `${why}\nNo model watches it. If it has been repaired, end the mute.`,
  };
}

/** Says when a mute has expired, and keeps one without a date from being forgotten. */
@Injectable()
export class MuteReminders implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.schedule(
      'light',
      'remind-of-mutes',
      SCORING_ROUNDS_A_SWEEP * this.settings.scoreEveryMs,
      () => this.database.transaction((manager) => this.remind(manager)),
    );
  }

  private async remind(manager: EntityManager): Promise<void> {
    const now = new Date();
    const due = await manager.find(Mute, {
      where: { remindAt: LessThanOrEqual(now) },
      lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' },
    });
    if (due.length === 0) return;
    for (const mute of await muteViews(manager, due)) {
      const { id, tag, assetId, until } = mute;
      await manager.update(Mute, id, { remindAt: until ? null : new Date(+now + REMIND_EVERY_MS) });
      const url = linkTo(this.settings.publicUrl, '/mutes');
      const data = { ...wordsOf(mute), url, muteId: id, tag, assetId, until };
      const message = { type: 'mute.reminder' as const, timestamp: now.toISOString(), data };
      await post(manager, { message, assetId, level: null, isHistory: false });
      await this.events.publish(manager, { type: 'mute', id, assetId });
    }
  }
}
