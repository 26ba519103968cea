import type { EntityManager } from 'typeorm';
import { CHUNKS_LOCK } from '../../platform/database/locks.repository.ts';
import { CHUNK_LOCK_WAIT_MS } from './chunks.repository.ts';

interface StatementRow {
  statement: string;
}

interface PathRow {
  path: string;
}

const JOB = 'compress_idle_chunks';

const POLICIES = `timescaledb_information.jobs WHERE proc_name = 'policy_compression'
  AND hypertable_schema = current_schema() AND hypertable_name IN ('samples', 'scores')`;

/**
 * TimescaleDB's own policy waits for its locks without end, and deadlocks with an import. This compresses what the
 * policy would, but leaves a chunk that is in use for the next run. Writers are kept out of a chunk while it is
 * compressed again, since they could miss the rows that are on the move.
 */
const procedure = (searchPath: string): string => `
  CREATE OR REPLACE PROCEDURE ${JOB}(job int4, settings jsonb) LANGUAGE plpgsql AS $$
  DECLARE
    chunk regclass;
    failure text;
  BEGIN
    SET search_path = ${searchPath};
    FOR chunk IN
      SELECT show_chunks(hypertable_name::text::regclass, older_than => (config->>'compress_after')::interval) FROM ${POLICIES}
    LOOP
      EXIT WHEN NOT pg_try_advisory_xact_lock(${CHUNKS_LOCK});
      SET LOCAL lock_timeout = ${CHUNK_LOCK_WAIT_MS};
      IF current_setting('timescaledb.enable_exclusive_locking_recompression', true) IS NOT NULL THEN
        SET LOCAL timescaledb.enable_exclusive_locking_recompression = on;
      END IF;
      BEGIN
        PERFORM compress_chunk(chunk, if_not_compressed => true) FROM pg_class WHERE oid = chunk;
      EXCEPTION
        WHEN lock_not_available OR deadlock_detected OR serialization_failure THEN NULL;
        WHEN OTHERS THEN failure := format('%s could not be compressed: %s', chunk, SQLERRM);
      END;
      COMMIT;
    END LOOP;
    IF failure IS NOT NULL THEN RAISE '%', failure; END IF;
  END $$`;

/** Has a background job of ours carry out the compression policies, which stay as the place that says when. */
export async function scheduleCompression(manager: EntityManager): Promise<void> {
  // A background job does not get the path that our own address may set.
  const [{ path }]: PathRow[] = await manager.query(
    `SELECT string_agg(quote_ident(name), ', ') AS path FROM unnest(current_schemas(false)) AS name`,
  );
  await manager.query(procedure(path));
  await manager.query(
    `SELECT alter_job(job_id, scheduled => false, config => config || '{"reindex": false}') FROM ${POLICIES} AND scheduled`,
  );
  await manager.query(
    `SELECT add_job('${JOB}', INTERVAL '1 hour') WHERE NOT EXISTS
       (SELECT FROM timescaledb_information.jobs WHERE proc_schema = current_schema() AND proc_name = '${JOB}')`,
  );
}

const SESSION_SETTINGS = {
  // Changing one compressed row unpacks up to 1,000, and by default a transaction fails at 100,000.
  'timescaledb.max_tuples_decompressed_per_dml_transaction': '0',
  // An UPDATE or DELETE by a bitmap scan silently misses the rows that it unpacks (2.23 on PostgreSQL 15).
  enable_bitmapscan: 'off',
};

/**
 * Lets compressed rows be changed like any others: on the present connection, and on every later one of this user
 * to this database. It needs no privilege.
 */
export async function allowUnpacking(manager: EntityManager): Promise<void> {
  const statements: StatementRow[] = await manager.query(
    `SELECT format('ALTER ROLE SESSION_USER IN DATABASE %1$I SET %2$s = %3$s; SET %2$s = %3$s', current_database(), name, value) AS statement
     FROM jsonb_each_text($1) AS wanted(name, value) JOIN pg_settings USING (name) WHERE setting <> value`,
    [SESSION_SETTINGS],
  );
  for (const { statement } of statements) await manager.query(statement);
}
