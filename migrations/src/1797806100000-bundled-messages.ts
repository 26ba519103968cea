import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A stored webhook goes on getting every message by itself: the program behind it may count on that. */
const DESTINATIONS = `
  ALTER TABLE destinations ADD kind text NOT NULL DEFAULT 'webhook', ADD group_events boolean NOT NULL DEFAULT false,
    ADD rate_limit jsonb, ADD paused_until timestamptz(3), ADD daily_report_at text, ADD reported_at timestamptz(3);
  UPDATE destinations SET kind = 'email', group_events = true, rate_limit = '{"messages": 20, "windowMs": 900000}'
  WHERE url IS NULL;
  UPDATE destinations SET events = array_append(events, 'mute.reminder') WHERE url IS NULL AND 'feed.stalled' = ANY(events);`;

const DELIVERIES = `
  ALTER TABLE deliveries ADD hold text, ADD unit_id uuid, ADD released_at timestamptz(3), ADD summary_id uuid;
  CREATE INDEX ON deliveries (destination_id, released_at) WHERE released_at IS NOT NULL;
  CREATE INDEX ON deliveries (destination_id, created_at) WHERE hold IS NOT NULL;`;

export class BundledMessages1797806100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [DESTINATIONS, DELIVERIES]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM destinations WHERE kind IN ('teams', 'slack');
      DELETE FROM deliveries WHERE status = 'summarised';
      UPDATE destinations SET events = array_remove(events, 'mute.reminder');
      ALTER TABLE deliveries DROP hold, DROP unit_id, DROP released_at, DROP summary_id;
      ALTER TABLE destinations DROP kind, DROP group_events, DROP rate_limit, DROP paused_until,
        DROP daily_report_at, DROP reported_at`);
  }
}
