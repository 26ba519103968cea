import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager, QueryRunner } from 'typeorm';
import { openChunks } from './chunks.repository.ts';
import { allowUnpacking, scheduleCompression } from './compression.repository.ts';
import { WEEK_MS } from './weeks.ts';

interface RelationRow {
  relkind: string;
}

interface OfferRow {
  usable: boolean;
}

const KEYS = { samples: 'tag_id', scores: 'version_id' };
const COMPRESS_AFTER = '30 days';

/** The hourly summary of samples, on either kind of database. Add a WHERE clause and `GROUP BY 1, 2`. */
export const hourlySummary = (hour: string): string =>
  `SELECT tag_id, ${hour} AS hour, min(time) AS first, min(value) AS min, max(value) AS max, avg(value) AS mean, count(value) AS count FROM samples`;

/** Whether the time series are hypertables, which shows in their summary being a view. */
export async function usesTimescale(manager: EntityManager): Promise<boolean> {
  const [{ relkind }]: RelationRow[] = await manager.query(
    `SELECT relkind FROM pg_class WHERE oid = 'samples_hourly'::regclass`,
  );
  return relkind === 'v';
}

/**
 * Where TimescaleDB is present, makes the time series compressed hypertables and their summary a continuous
 * aggregate. It runs at each start and not as a migration, so that a database can gain the extension later.
 */
export async function adoptTimescale({ manager }: QueryRunner): Promise<void> {
  const isAdopted = await usesTimescale(manager);
  if (!isAdopted && !(await enableExtension(manager))) return;
  await manager.transaction(async (work) => {
    if (!isAdopted) await convertTables(work);
    await scheduleCompression(work);
    await allowUnpacking(work);
  });
}

async function convertTables(manager: EntityManager): Promise<void> {
  for (const [table, key] of Object.entries(KEYS)) {
    await manager.query(
      `SELECT create_hypertable('${table}', by_range('time', INTERVAL '${WEEK_MS} ms'), migrate_data => true, create_default_indexes => false)`,
    );
    await manager.query(
      `ALTER TABLE ${table} SET (timescaledb.compress, timescaledb.compress_segmentby = '${key}', timescaledb.compress_orderby = 'time')`,
    );
    await manager.query(`SELECT add_compression_policy('${table}', INTERVAL '${COMPRESS_AFTER}')`);
  }
  await manager.query('DROP TABLE samples_hourly');
  await manager.query(
    `CREATE MATERIALIZED VIEW samples_hourly WITH (timescaledb.continuous, timescaledb.materialized_only = true) AS
     ${hourlySummary(`time_bucket(INTERVAL '1 hour', time)`)} GROUP BY 1, 2 WITH NO DATA`,
  );
  await forgetRollups(manager);
}

/**
 * Call before a long transaction that writes samples in these weeks. If it made a chunk itself, or were the first
 * to write into a compressed one, any other writer that needed the same would wait for its end.
 */
export async function prepareWeeks(manager: EntityManager, weeks: Iterable<number>): Promise<void> {
  if (await usesTimescale(manager)) await openChunks(manager, weeks);
}

/** As `prepareWeeks`, for work on the samples that are stored in a time range. */
export async function prepareStored(
  manager: EntityManager,
  { from, to }: TimeRange<Date | null>,
): Promise<void> {
  if (!(await usesTimescale(manager))) return;
  const chunks: TimeRange<Date>[] = await manager.query(
    `SELECT range_start AS "from", range_end AS "to" FROM timescaledb_information.chunks
     WHERE hypertable_schema = current_schema() AND hypertable_name = 'samples' AND is_compressed AND range_end > $1 AND range_start <= $2`,
    [from, to],
  );
  await openChunks(
    manager,
    chunks.map((chunk) => +chunk.from),
  );
}

/** Has every tag summarised again from its first sample. */
export async function forgetRollups(manager: EntityManager): Promise<void> {
  await manager.query('UPDATE tags SET rolled_up_to = NULL, changed_from = first_sample_at');
}

/** The table or view that `forgetRollups` has filled again. */
export const ROLLUP_TABLE = 'samples_hourly';

async function enableExtension(manager: EntityManager): Promise<boolean> {
  // Creating it takes a privilege and a preloaded library, and compression takes the edition that is not Apache-only.
  const [offer]: (OfferRow | undefined)[] = await manager.query(
    `SELECT coalesce(current_setting('timescaledb.license', true), '') <> 'apache'
        AND (installed_version IS NOT NULL OR (has_database_privilege(current_database(), 'CREATE')
             AND current_setting('timescaledb.disable_load', true) IS NOT NULL)) AS usable
     FROM pg_available_extensions WHERE name = 'timescaledb'`,
  );
  if (offer?.usable) await manager.query('CREATE EXTENSION IF NOT EXISTS timescaledb');
  return offer?.usable ?? false;
}
