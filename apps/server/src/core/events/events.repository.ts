import type pg from 'pg';
import type { EntityManager } from 'typeorm';

const CHANNEL = 'prodrome_events';

export async function notify(manager: EntityManager, payloads: readonly string[]): Promise<void> {
  await manager.query('SELECT count(pg_notify($1, event)) FROM unnest($2::text[]) AS event', [
    CHANNEL,
    payloads,
  ]);
}

export async function subscribe(client: pg.Client): Promise<void> {
  await client.query(`LISTEN ${CHANNEL}`);
}
