// What takes several sessions and background jobs, and so a native TimescaleDB.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sliceRows } from '@prodrome/sdk';
import pg from 'pg';
import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at, postRows, pumpRows, scoredUpTo } from '../../../test/plant.ts';
import { createDatabase, sql } from '../../../test/postgres.ts';
import { startQueryRelay } from '../../../test/query-relay.ts';
import { prodrome, startTestServer, useServer } from '../../../test/server.ts';
import { describeOnNative } from '../../../test/timescale.ts';

const JOBS = `timescaledb_information.jobs WHERE proc_name ~ 'compress'`;

describeOnNative('on a native TimescaleDB', () => {
  const server = useServer({ env: { PRODROME_TIDY_EVERY_MS: '300', PRODROME_KEEP_SAMPLES_DAYS: '9000' } });
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-native-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  const write = (tag: string, time: string, value = 1) =>
    server.api.post('samples', { samples: [{ tag, time, value }] });
  const compressedChunks = async () =>
    (await server.sql('SELECT FROM timescaledb_information.chunks WHERE is_compressed')).length;
  const rowCounts = (url: string) =>
    sql(url, 'SELECT (SELECT count(*) FROM samples) AS samples, (SELECT count(*) FROM scores) AS scores');

  /** Has the background jobs run now, and returns when each has ended or waits for a lock. */
  async function compressInBackground(): Promise<void> {
    const [{ now }] = await server.sql('SELECT now()');
    await server.sql(`SELECT alter_job(job_id, next_start => now()) FROM ${JOBS} AND scheduled`);
    await eventually(async () => {
      const pending = await server.sql(
        `SELECT FROM ${JOBS} AND scheduled
           AND NOT EXISTS (SELECT FROM _timescaledb_internal.bgw_job_stat s WHERE s.job_id = jobs.job_id AND last_finish > $1)
           AND NOT EXISTS (SELECT FROM pg_stat_activity a WHERE datname = current_database() AND a.application_name = jobs.application_name
                             AND wait_event_type = 'Lock' AND clock_timestamp() - xact_start > '500 ms')`,
        [now],
      );
      return pending.length === 0;
    }, 'the compression jobs');
  }

  /** Starts a backup into a file named for the table, and stops it before that table. */
  async function backupPausedAt(table: string) {
    const [reached, released] = [Promise.withResolvers<true>(), Promise.withResolvers<true>()];
    const relay = await startQueryRelay(server.databaseUrl, async (text) => {
      if (text.includes(`FROM "${table}") TO STDOUT`)) {
        reached.resolve(true);
        await released.promise;
      }
      return text;
    });
    const ended = prodrome(relay.url, 'backup', join(folder, table)).finally(relay.close);
    await Promise.race([reached.promise, ended]);
    return () => (released.resolve(true), ended);
  }

  test('an ordinary user can start on it, and correct one old time for many tags', async () => {
    const url = new URL(await createDatabase());
    const name = url.pathname.slice(1);
    await server.sql(`CREATE ROLE ${name} LOGIN PASSWORD 'test'; ALTER DATABASE ${name} OWNER TO ${name}`);
    const own = await startTestServer({
      env: { DATABASE_URL: Object.assign(url, { username: name, password: 'test' }).href },
    });
    try {
      const samples = (value: number) =>
        Array.from({ length: 101 }, (_, tag) => ({ tag: `T${tag}`, time: at(0), value }));
      await own.api.post('samples', { samples: samples(1) });
      await own.sql(`INSERT INTO samples (tag_id, time, value)
        SELECT tag_id, time + row * interval '1 s', 1 FROM samples, generate_series(1, 999) row`);
      await own.sql(`SELECT compress_chunk(show_chunks('samples'))`);
      expect(await own.api.post('samples', { samples: samples(2) })).toMatchObject({ changed: 101 });
    } finally {
      await own.stop();
      await server.sql(`DROP DATABASE ${name} WITH (FORCE)`);
      await server.sql(`DROP ROLE ${name}`);
    }
  });

  test('a backup holds every row, though backfilled chunks are compressed again meanwhile', async () => {
    await addWatchedPump(server.api);
    await compressInBackground();
    expect(await compressedChunks()).toBe(2);
    await postRows(server.api, pumpRows('backfilled', 100));
    await addWatchedPump(server.api);
    const held = await rowCounts(server.databaseUrl);

    const finish = await backupPausedAt('assets');
    await compressInBackground();
    // As an administrator might, past our own job.
    await server
      .sql(`SET lock_timeout = 300; SELECT compress_chunk(show_chunks('scores'))`)
      .catch(() => undefined);
    expect(await finish()).toMatchObject({ code: 0 });
    const target = await createDatabase();
    expect(await prodrome(target, 'restore', join(folder, 'assets'))).toMatchObject({ code: 0 });
    expect(await rowCounts(target)).toEqual(held);
  });

  test('scoring, old writes and metrics go on during a backup, and compression and retention after it', async () => {
    const { version, prefix } = await addWatchedPump(server.api);
    await write('uncompressed', '2023-01-01T00:00:00Z');
    const before = await compressedChunks();
    const finish = await backupPausedAt('tags');
    try {
      await write('expired', '1990-01-01T00:00:00Z');
      await compressInBackground();
      await write('uncompressed', '2023-01-01T00:01:00Z');
      await postRows(server.api, sliceRows(pumpRows(prefix, 1_410), 1_400, 1_410));
      await scoredUpTo(server.api, version, at(1_409));
      expect((await fetch(`${server.url}/metrics`)).status).toBe(200);
    } finally {
      expect(await finish()).toMatchObject({ code: 0 });
    }
    await eventually(async () => (await server.api.all('samples?tag=expired')).length === 0);
    await compressInBackground();
    expect(await compressedChunks()).toBe(before + 1);
  });

  test('an import holds up no write into a new or a compressed week, and no compression waits for it', async () => {
    await write('imported', '2023-01-01T00:02:00Z');
    await compressInBackground();
    const gate = new pg.Client(server.databaseUrl);
    await gate.connect();
    await gate.query(`
      CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END';
      CREATE TRIGGER gate BEFORE UPDATE OF received_at ON tags FOR EACH ROW WHEN (NEW.name = 'imported') EXECUTE FUNCTION wait_at_gate();
      SELECT pg_advisory_lock(1)`);
    const times = ['2022-01-01', '2022-06-01', '2023-01-01'];
    const { jobId } = await server.api.upload(
      'old.csv',
      `time,imported\n${times.map((time) => `${time}T00:00:00Z,1`).join('\n')}`,
    );
    const waiting = () =>
      server.sql(
        `SELECT wait_event FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
      );
    try {
      await eventually(async () => (await waiting()).some(({ wait_event }) => wait_event === 'advisory'));
      for (const time of [new Date().toISOString(), '2023-01-01T00:00:00Z'])
        expect(await write('live', time)).toMatchObject({ changed: 1 });
      await compressInBackground();
      expect(await waiting()).toEqual([{ wait_event: 'advisory' }]);
    } finally {
      await gate.end();
    }
    expect(await server.api.ended(jobId)).toMatchObject({ status: 'succeeded' });
    expect(await server.api.all('samples?tag=imported')).toHaveLength(4);
  });
});
