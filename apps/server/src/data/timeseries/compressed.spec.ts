// What one session can show of compressed time and of many chunks, on either build of TimescaleDB.
import type { DataSource, EntityManager } from 'typeorm';
import { describeWithTimescale, timescaleDatabase } from '../../../test/timescale.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { FeedWriter } from '../../../dist/data/connectors/running/feed-writer.js';
import { SampleWriter } from '../../../dist/data/samples/sample-writer.js';
import { dueWatches } from '../../../dist/monitoring/scoring/horizon.repository.js';
import { WATCHES_AS_SCORE_SOURCE } from '../../../dist/monitoring/scoring/score-source.repository.js';
import { longestWaitSeconds } from '../../../dist/monitoring/scoring/waiting.repository.js';
import { openDatabase } from '../../../dist/platform/database/data-source.js';
import { markSamples } from './marked-samples.repository.ts';
import { dropSamplesBefore } from './retention.repository.ts';
import { countBadSamples } from './sample-counts.repository.ts';
import { samplesByInterval } from './interval-samples.repository.ts';
import { refreshScoreRollups } from './score-rollups.repository.ts';
import { tallyScores } from './score-tally.repository.ts';
import { scoreTrends } from './score-trends.repository.ts';
import { adoptTimescale, prepareWeeks } from './timescale.repository.ts';
import { WEEK_MS, weekOf } from './weeks.ts';

const START = weekOf(Date.parse('2024-01-05T00:00:00Z'));
const week = (count: number) => new Date(START + count * WEEK_MS);
/** One more than TimescaleDB unpacks by default, at 1,000 rows each. */
const TAGS = 101;
const LONG_TAG = 200;

describeWithTimescale('on TimescaleDB', () => {
  let store: Awaited<ReturnType<typeof timescaleDatabase>>;
  let database: DataSource;
  const one = async (text: string, values?: unknown[]) => (await database.query(text, values))[0];
  const chunks = () =>
    one(`SELECT count(*)::int AS "all", count(*) FILTER (WHERE is_compressed)::int AS compressed
         FROM timescaledb_information.chunks WHERE hypertable_name = 'samples'`);

  beforeAll(async () => {
    store = await timescaleDatabase();
    database = await openDatabase(store.url, 1, adoptTimescale);
    await database.query(
      'SELECT alter_job(job_id, scheduled => false) FROM timescaledb_information.jobs WHERE job_id >= 1000',
    );
  });
  afterAll(async () => {
    await database?.destroy();
    await store?.stop();
  });

  describe('compressed time', () => {
    beforeAll(async () => {
      await database.query(
        `INSERT INTO samples (tag_id, time, value)
         SELECT tag, $1::timestamptz + row * interval '1 s', 1 FROM generate_series(1, ${TAGS}) tag, generate_series(0, 999) row
         UNION ALL SELECT ${LONG_TAG}, $1::timestamptz + row * interval '1 s', 1 FROM generate_series(0, ${TAGS * 1_100}) row`,
        [week(0)],
      );
      await database.query(
        `INSERT INTO tags (id, name) SELECT tag, 'T' || tag FROM generate_series(1, ${LONG_TAG}) tag`,
      );
      await database.query('SET search_path = pg_catalog');
      await database.query('CALL public.compress_idle_chunks(0, NULL)');
      expect(await chunks()).toEqual({ all: 1, compressed: 1 });
    });
    afterAll(() => database.query('TRUNCATE samples, tags CASCADE'));

    test("takes a connector's old value for each of many tags", async () => {
      const samples = Array.from({ length: TAGS }, (_, tag) => ({
        tag: `T${tag + 1}`,
        time: START + 5_000,
        value: 2,
      }));
      await new FeedWriter(database, new SampleWriter(new AuditLog())).write(
        { name: 'Feed', assetId: null },
        samples,
      );
      expect(await one('SELECT count(*)::int FROM samples WHERE value = 2')).toEqual({ count: TAGS });
    });

    test('takes a long sensor mark', async () => {
      const session = database.createQueryRunner();
      await session.startTransaction();
      const marked = markSamples(session.manager, { tagId: LONG_TAG, from: week(0), to: week(1) });
      await expect(
        marked.finally(() => session.rollbackTransaction().then(() => session.release())),
      ).resolves.toBe(TAGS * 1_100 + 1);
    });

    test('gives way to retention', async () => {
      await database.query(`UPDATE tags SET first_sample_at = $1 WHERE id = ${LONG_TAG}`, [week(0)]);
      await dropSamplesBefore(database.manager, new Date(START + TAGS * 1_100_000));
      expect(await one(`SELECT count(*)::int FROM samples WHERE tag_id = ${LONG_TAG}`)).toEqual({ count: 1 });
    });
  });

  test("a database of release 0.1.0 gets the job that never waits, once, in place of the policies' own", async () => {
    const jobs = 'timescaledb_information.jobs WHERE proc_name =';
    await database.query(`SELECT alter_job(job_id, scheduled => true) FROM ${jobs} 'policy_compression'`);
    await database.query(`SELECT delete_job(job_id) FROM ${jobs} 'compress_idle_chunks'`);
    for (let start = 0; start < 2; start++) await adoptTimescale(database as any);
    expect(
      await database.query(
        'SELECT proc_name FROM timescaledb_information.jobs WHERE job_id >= 1000 AND scheduled',
      ),
    ).toEqual([{ proc_name: 'compress_idle_chunks' }]);
  });

  test('scores that were compressed before they could be packed are kept whole', async () => {
    const migration = database.migrations.find(({ constructor }) =>
      constructor.name.startsWith('PackedScores'),
    )!;
    await migration.down(database as any);
    await database.query(
      `INSERT INTO scores SELECT gen_random_uuid(), $1, pi(), 1, false, false, 0, 0, '{1.23456789012}', '{NULL}', '{3}', '{0}'`,
      [week(0)],
    );
    await database.query(`SELECT compress_chunk(show_chunks('scores'))`);
    const stored = await one('SELECT * FROM scores');
    await migration.up(database as any);
    await database.query(
      `INSERT INTO scores (version_id, time, exceeds, alarm, status, packed) VALUES ($1, $2, false, false, 0, 'ab')`,
      [stored.version_id, new Date(+week(0) + 1)],
    );
    await database.query(`SELECT compress_chunk(show_chunks('scores'))`);
    expect(await database.query('SELECT * FROM scores ORDER BY time')).toMatchObject([
      { ...stored, packed: null },
      { actual: null, packed: Buffer.from('ab') },
    ]);
    await database.query('TRUNCATE scores');
  });

  describe('with many chunks', () => {
    const id = crypto.randomUUID();
    const source = { intervalMs: 60_000, tags: [{ id: 1, name: 'T', unit: '', staleAfterMs: 0 }] };
    const watches = {
      ...WATCHES_AS_SCORE_SOURCE,
      layoutOf: async () => ({ versionId: id, source, scales: null }),
    };
    const lastWeek = { from: week(19), to: new Date(+week(19) + 5 * 3_600_000) };

    beforeAll(async () => {
      await prepareWeeks(database.manager, [+week(0), +week(19)]);
      expect([(await chunks()).all, await one('SELECT count(*)::int FROM samples')]).toEqual([
        2,
        { count: 0 },
      ]);
      await database.transaction(async (work) => {
        await work.query('SET LOCAL session_replication_role = replica');
        await work.query(
          `INSERT INTO watches (deployment_id, version_id, model_id, asset_id, role, tag_ids, interval_ms, watermark)
           VALUES ($1, $1, $1, $1, 'live', '{1}', 60000, $2)`,
          [id, new Date(+week(19) + 3_600_000)],
        );
        await work.query(
          `INSERT INTO tags (id, name, last_sample_at, received_at) VALUES (1, 'T', '2099-01-01', '2024-01-01')`,
        );
        await work.query(
          `INSERT INTO samples (tag_id, time, value)
           SELECT 1, generate_series($1::timestamptz, $2, '168 hours'), 1 UNION ALL VALUES (1, $2, 1), (1, '2099-01-01', 1)`,
          [week(0), lastWeek.to],
        );
        await work.query(
          `INSERT INTO scores (version_id, time, score, "limit", exceeds, alarm, status, actual, expected, contributions, tag_status)
           SELECT $1, time, 1, 1, false, false, 0, '{1}', '{1}', '{1}', '{0}' FROM samples WHERE time <= $2`,
          [id, week(19)],
        );
      });
      while (await refreshScoreRollups(database.manager, watches));
      await database.query('DELETE FROM scores_hourly WHERE hour = $1', [week(19)]);
    });

    const starts = { of: async () => [{ deploymentId: id, createdAt: week(0) }] };
    test.each<[string, (manager: EntityManager) => Promise<unknown>]>([
      [
        'finding due watches',
        async (manager) => expect(await dueWatches(manager, 1)).toMatchObject([{ horizon: +lastWeek.to }]),
      ],
      [
        'measuring the lag',
        async (manager) => expect(await longestWaitSeconds(manager, starts)).toBeGreaterThan(0),
      ],
      [
        'reading rows',
        (manager) =>
          samplesByInterval(
            manager,
            [{ id: 1, after: +week(19), start: +lastWeek.to }],
            +lastWeek.to,
            60_000,
          ),
      ],
      ['counting bad samples', (manager) => countBadSamples(manager, [1], [lastWeek])],
      ['counting scores', (manager) => tallyScores(manager, id, [lastWeek])],
      [
        'drawing trends',
        (manager) => scoreTrends(manager, [{ versionId: id, to: lastWeek.to, spanMs: 3_600_000 }], 5),
      ],
      [
        'summarising scores',
        async (manager) => expect(await refreshScoreRollups(manager, watches)).toBe(true),
      ],
    ])('%s leaves the old ones unopened', async (_, work) => {
      const [{ opened }] = await database.transaction(async (manager) => {
        await work(manager);
        return manager.query(
          `SELECT count(*)::int AS opened FROM pg_locks, timescaledb_information.chunks
           WHERE coalesce(pid = pg_backend_pid(), true) AND relation = format('%I.%I', chunk_schema, chunk_name)::regclass AND range_end <= $1`,
          [week(18)],
        );
      });
      expect(opened).toBe(0);
    });
  });
});
