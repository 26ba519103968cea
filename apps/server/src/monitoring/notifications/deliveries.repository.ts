import type { EntityManager } from 'typeorm';
import { pathOf } from '../../core/assets/asset-tree.repository.ts';
import { Delivery } from './delivery.entity.ts';
import type { Level, Message } from './message.ts';
import { MAX_TRIES } from './outbox.ts';
import type { IdRow } from '../../platform/database/rows.ts';

const IS_DUE = `status = 'pending' AND next_attempt_at <= now()
  AND (message->>'type' = 'test' OR destination_id IN (SELECT id FROM destinations WHERE enabled))`;

export interface Audience {
  /** Null reaches only the destinations of the whole plant. */
  readonly assetId: string | null;
  /** Null passes every rule's level. */
  readonly level: Level | null;
  readonly isHistory: boolean;
}

/** Stores the message for each destination whose rule fits. Call it in the transaction that makes the news. */
export async function post(
  manager: EntityManager,
  message: Message,
  { assetId, level, isHistory }: Audience,
): Promise<void> {
  await manager.query(
    `INSERT INTO deliveries (destination_id, message, tries_left)
     SELECT id, $1, $2 FROM destinations
     WHERE enabled AND $3 = ANY(events) AND (include_history OR NOT $4)
       AND (min_level = 'warning' OR $5::text IS DISTINCT FROM 'warning')
       AND (asset_id IS NULL OR asset_id IN ${pathOf('$6')})`,
    [JSON.stringify(message), MAX_TRIES, message.type, isHistory, level, assetId],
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
       (SELECT id FROM deliveries WHERE destination_id = $1 AND ${IS_DUE} ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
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
    `SELECT status, count(*)::int4 AS count FROM deliveries WHERE status <> 'delivered' GROUP BY 1`,
  );
}
