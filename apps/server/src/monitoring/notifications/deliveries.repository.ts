import type { EntityManager } from 'typeorm';
import { ASSET_UNITS, pathOf } from '../../core/assets/asset-tree.repository.ts';
import { Delivery } from './delivery.entity.ts';
import type { Level, Message } from './message.ts';
import { MAX_TRIES } from './outbox.ts';
import type { IdRow } from '../../platform/database/rows.ts';
import {
  type SortKeys,
  asRead,
  paginateSorted,
  searchIn,
} from '../../platform/database/sorting.repository.ts';
import { given } from '../../platform/database/filters.ts';
import type { Page } from '../../platform/database/paging.ts';
import type { DeliveriesQuery } from './notifications.schemas.ts';

const IS_DUE = `status = 'pending' AND next_attempt_at <= now()
  AND (message->>'type' = 'test' OR destination_id IN (SELECT id FROM destinations WHERE enabled))
  AND destination_id NOT IN (SELECT id FROM destinations WHERE paused_until > now())`;

export interface News {
  readonly message: Message;
  /** Null reaches only the destinations of the whole plant. */
  readonly assetId: string | null;
  /** Null passes every rule's level. */
  readonly level: Level | null;
  readonly isHistory: boolean;
}

/** A trip is also a turn for the worse, so a rule that was written before interruptions were told hears of it. */
const IS_WANTED = `(type = ANY(events) OR type = 'incident.interrupted' AND 'incident.escalated' = ANY(events))`;

/** Stores each message for each destination whose rule fits. Call it in the transaction that makes the news. */
export async function post(manager: EntityManager, ...news: News[]): Promise<void> {
  await manager.query(
    `INSERT INTO deliveries (destination_id, message, tries_left, unit_id, hold)
     SELECT d.id, news.message::json, $1, grouped.unit_id,
            CASE WHEN grouped.unit_id IS NOT NULL OR rate_limit IS NOT NULL THEN 'new' END
     FROM unnest($2::text[], $3::text[], $4::uuid[], $5::text[], $6::bool[]) AS news(message, type, asset_id, level, is_history)
     JOIN destinations d ON enabled AND ${IS_WANTED} AND (include_history OR NOT is_history)
       AND (min_level = 'warning' OR level IS DISTINCT FROM 'warning')
       AND (d.asset_id IS NULL OR d.asset_id IN ${pathOf('news.asset_id')})
     LEFT JOIN ${ASSET_UNITS} grouped ON grouped.id = news.asset_id AND group_events`,
    [
      MAX_TRIES,
      news.map(({ message }) => JSON.stringify(message)),
      news.map(({ message }) => message.type),
      news.map(({ assetId }) => assetId),
      news.map(({ level }) => level),
      news.map(({ isHistory }) => isHistory),
    ],
  );
}

/** Stores a message for one destination, past its rule and its gate. Returns the delivery's id. */
export async function postTo(
  manager: EntityManager,
  destinationId: string,
  message: Message,
  { unitId, createdAt, releasedAt }: Partial<Pick<Delivery, 'unitId' | 'createdAt' | 'releasedAt'>> = {},
): Promise<string> {
  const [{ id }]: IdRow[] = await manager.query(
    `INSERT INTO deliveries (destination_id, message, tries_left, unit_id, created_at, released_at)
     VALUES ($1, $2, $3, $4, coalesce($5, now()), $6) RETURNING id`,
    [destinationId, JSON.stringify(message), MAX_TRIES, unitId, createdAt, releasedAt],
  );
  return id;
}

export interface ReleaseRow {
  unitId: string | null;
  releasedAt: Date;
}

/** What the gate has let out to a destination since then, oldest first. */
export function releasesSince(
  manager: EntityManager,
  destinationId: string,
  since: Date,
): Promise<ReleaseRow[]> {
  return manager.query(
    `SELECT unit_id AS "unitId", released_at AS "releasedAt" FROM deliveries
     WHERE destination_id = $1 AND released_at > $2 ORDER BY released_at`,
    [destinationId, since],
  );
}

export async function destinationsWithDue(manager: EntityManager): Promise<string[]> {
  const due: IdRow[] = await manager.query(
    `SELECT DISTINCT destination_id AS id FROM deliveries WHERE ${IS_DUE}`,
  );
  return due.map(({ id }) => id);
}

/** Putting its next attempt off is the claim: if this worker dies, the delivery comes due again. */
export async function claimDelivery(manager: EntityManager, destinationId: string): Promise<Delivery | null> {
  const [[claimed]]: [IdRow[]] = await manager.query(
    `UPDATE deliveries SET next_attempt_at = now() + interval '20 seconds' WHERE id =
       (SELECT id FROM deliveries WHERE destination_id = $1 AND hold IS NULL AND ${IS_DUE} ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
     RETURNING id`,
    [destinationId],
  );
  return claimed ? manager.findOneBy(Delivery, { id: claimed.id }) : null;
}

export interface DeliveryCountRow {
  status: string;
  count: number;
}

export function countUndelivered(manager: EntityManager): Promise<DeliveryCountRow[]> {
  return manager.query(
    `SELECT status, count(*)::int4 AS count FROM deliveries WHERE status IN ('pending', 'failed') GROUP BY 1`,
  );
}

const said = (field: string): string => `delivery.message->'data'->>'${field}'`;
const DESTINATION = '(SELECT name FROM destinations WHERE id = delivery.destination_id)';

const SORT_KEYS: SortKeys<DeliveriesQuery> = {
  title: asRead(said('title')),
  destination: asRead(DESTINATION),
  status: 'delivery.status',
  createdAt: 'delivery.created_at',
};

export function pageOfDeliveries(manager: EntityManager, asked: DeliveriesQuery): Promise<Page<Delivery>> {
  const { destinationId, status, search } = asked;
  const query = manager.createQueryBuilder(Delivery, 'delivery').where(given({ destinationId, status }));
  searchIn(query, search, [said('title'), said('text'), DESTINATION]);
  return paginateSorted(query, asked, SORT_KEYS, 'createdAt', 'DESC');
}
