import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import { placeNames } from '../../core/assets/asset-tree.repository.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { eventsOf } from '../incidents/records/events.repository.ts';
import { type Held, type Patience, bundle, readyAt } from './bundling.ts';
import { postTo, releasesSince } from './deliveries.repository.ts';
import { Delivery } from './delivery.entity.ts';
import { Destination, type RateLimit } from './destination.entity.ts';
import { eventMessage, heldBackMessage } from './summaries.ts';

/** In scoring rounds, since that is how often news can come: by default 10 s, a minute and five minutes. */
const ROUNDS: Patience = { quietMs: 5, longestMs: 30, updateMs: 150 };

type Waiting = Held & Pick<Delivery, 'hold'>;

const idsOf = (held: readonly Held[]): { id: ReturnType<typeof Any<string>> } => ({
  id: Any(held.map(({ id }) => id)),
});

async function heldFor(manager: EntityManager, destinationId: string): Promise<Waiting[]> {
  const held = await manager.find(Delivery, {
    where: { destinationId, hold: Not(IsNull()) },
    order: { createdAt: 'ASC' },
  });
  const incidentIds = held.flatMap(({ unitId, message: { data } }) =>
    unitId && typeof data.incidentId === 'string' ? [data.incidentId] : [],
  );
  const events = await eventsOf(manager, incidentIds, null);
  return held.map((delivery) => {
    const { incidentId, reason } = delivery.message.data;
    const shared = typeof reason === 'string' ? { id: reason, machines: 0 } : undefined;
    return { ...delivery, occasion: typeof incidentId === 'string' ? events.get(incidentId) : shared };
  });
}

/** Lets a destination's held messages out: a unit's together, and no more than its rate limit allows. None is dropped. */
@Injectable()
export class Gate {
  constructor(
    private readonly database: DataSource,
    private readonly settings: Settings,
  ) {}

  open(id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const destination = await manager.findOne(Destination, {
        where: { id },
        lock: { mode: 'for_no_key_update' },
      });
      if (!destination?.enabled) return;
      const ready = await this.gathered(manager, id, await heldFor(manager, id));
      if (ready.length === 0) return;
      const { room, nextRoomAt } = await roomOf(manager, id, destination.rateLimit);
      if (room === 0) {
        await manager.update(Delivery, idsOf(ready), { hold: 'limit', nextAttemptAt: nextRoomAt });
        return;
      }
      const bundles = bundle(ready);
      // The last place under the limit goes to the summary, so that nothing of a burst waits untold.
      const wasLimited = ready.some(({ hold }) => hold === 'limit');
      const fitting = bundles.length === 1 ? 1 : wasLimited ? 0 : bundles.length > room ? room - 1 : room;
      for (const members of bundles.slice(0, fitting)) await this.release(manager, id, members);
      const rest = bundles.slice(fitting).flat();
      if (rest.length > 0) await summarise(manager, id, rest, heldBackMessage(rest, this.settings.publicUrl));
    });
  }

  /** Those that have waited long enough for the rest of their unit's news. The others are put off until they have. */
  private async gathered(manager: EntityManager, id: string, held: Waiting[]): Promise<Waiting[]> {
    if (held.every(({ unitId }) => unitId === null)) return held;
    const { scoreEveryMs } = this.settings;
    const patience = {
      quietMs: ROUNDS.quietMs * scoreEveryMs,
      longestMs: ROUNDS.longestMs * scoreEveryMs,
      updateMs: ROUNDS.updateMs * scoreEveryMs,
    };
    const told = await releasesSince(manager, id, new Date(Date.now() - patience.updateMs));
    const toldAt = new Map(told.map(({ unitId, releasedAt }) => [unitId, +releasedAt]));
    const waiting = new Set<string | null>();
    for (const [unitId, ofUnit] of Map.groupBy(held, (each) => each.unitId)) {
      const time = unitId === null ? 0 : readyAt(ofUnit, toldAt.get(unitId), patience);
      if (time <= Date.now()) continue;
      waiting.add(unitId);
      await manager.update(Delivery, idsOf(ofUnit), { nextAttemptAt: new Date(time) });
    }
    return held.filter(({ unitId }) => !waiting.has(unitId));
  }

  private async release(manager: EntityManager, id: string, members: readonly Held[]): Promise<void> {
    const [{ unitId }] = members;
    if (members.length === 1 || unitId === null) {
      const now = new Date();
      await manager.update(Delivery, idsOf(members), { hold: null, releasedAt: now, nextAttemptAt: now });
      return;
    }
    const unit = (await placeNames(manager, [unitId])).get(unitId) ?? 'one unit';
    await summarise(manager, id, members, eventMessage(members, unit, this.settings.publicUrl), unitId);
  }
}

/** How many messages may go now, and when one more may if none can. */
async function roomOf(
  manager: EntityManager,
  id: string,
  limit: RateLimit | null,
): Promise<{ room: number; nextRoomAt?: Date }> {
  if (!limit) return { room: Infinity };
  const sent = await releasesSince(manager, id, new Date(Date.now() - limit.windowMs));
  if (sent.length < limit.messages) return { room: limit.messages - sent.length };
  return { room: 0, nextRoomAt: new Date(+sent[sent.length - limit.messages].releasedAt + limit.windowMs) };
}

/** The summary takes the place of its first member in the destination's order. */
async function summarise(
  manager: EntityManager,
  destinationId: string,
  members: readonly Held[],
  message: Held['message'],
  unitId: string | null = null,
): Promise<void> {
  const createdAt = members[unitId ? 0 : members.length - 1].createdAt;
  const summaryId = await postTo(manager, destinationId, message, {
    unitId,
    createdAt,
    releasedAt: new Date(),
  });
  await manager.update(Delivery, idsOf(members), { hold: null, status: 'summarised', summaryId });
}
