import type { QueryRunner } from 'typeorm';

const TIME_SERIES_TABLES = ['samples', 'scores'];

/**
 * Makes the time series hypertables where TimescaleDB is present. It runs at each start and not as a
 * migration, so that a database can gain the extension later.
 */
export async function adoptTimescale(session: QueryRunner): Promise<void> {
  if (!(await enableExtension(session))) return;
  for (const table of TIME_SERIES_TABLES) {
    await session.query(
      `SELECT create_hypertable($1::regclass, by_range('time', INTERVAL '7 days'),
         if_not_exists => true, migrate_data => true, create_default_indexes => false)`,
      [table],
    );
  }
}

async function enableExtension(session: QueryRunner): Promise<boolean> {
  const [offer]: { installed: boolean }[] = await session.query(
    `SELECT installed_version IS NOT NULL AS installed FROM pg_available_extensions WHERE name = 'timescaledb'`,
  );
  if (!offer || offer.installed) return offer?.installed ?? false;
  // Creating it takes a privilege and a preloaded library. Without them, plain tables serve.
  const [{ possible }]: { possible: boolean }[] = await session.query(
    `SELECT has_database_privilege(current_database(), 'CREATE')
        AND current_setting('timescaledb.disable_load', true) IS NOT NULL AS possible`,
  );
  if (possible) await session.query('CREATE EXTENSION IF NOT EXISTS timescaledb');
  return possible;
}
