import type { EntityManager } from 'typeorm';
import type { Level, Message } from './message.ts';

const [SECOND, MINUTE, HOUR] = [1_000, 60_000, 3_600_000];

/** The waits between attempts: quick at first, then for about three days, to ride out a long weekend. */
export const RETRY_WAITS_MS = [
  2 * SECOND,
  10 * SECOND,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  14 * HOUR,
  20 * HOUR,
  24 * HOUR,
];
export const MAX_TRIES = RETRY_WAITS_MS.length + 1;

export interface Audience {
  readonly assetId: string;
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
       AND (asset_id IS NULL OR asset_id IN (SELECT unnest(path) FROM assets WHERE id = $6))`,
    [JSON.stringify(message), MAX_TRIES, message.type, isHistory, level, assetId],
  );
}

/** Such as "Site / Unit 1 / Fan". */
export async function placeName(manager: EntityManager, assetId: string): Promise<string> {
  const path: { name: string }[] = await manager.query(
    'SELECT above.name FROM assets own JOIN assets above ON above.id = ANY(own.path) WHERE own.id = $1 ORDER BY cardinality(above.path)',
    [assetId],
  );
  return path.map(({ name }) => name).join(' / ');
}

export const linkTo = (publicUrl: string | undefined, path: string): string | null =>
  publicUrl ? new URL(path, publicUrl).href : null;
