// The migrations and every time-series query, on PostgreSQL and on real TimescaleDB.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataSource } from 'typeorm';
import { createDatabase } from '../../../test/postgres.ts';
import {
  describeWithTimescale,
  describeWithWebAssembly,
  startTimescale,
  timescaleDatabase,
} from '../../../test/timescale.ts';
import { openDatabase } from '../../../dist/platform/database/data-source.js';
import { adoptTimescale, usesTimescale } from './timescale.repository.ts';
import { WATCHES_AS_SCORE_SOURCE } from '../../../dist/monitoring/scoring/score-source.repository.js';
import { SampleWriter } from '../samples/sample-writer.ts';
import { toColumns } from '../samples/sample-list.ts';
import { SYSTEM } from '../../core/access/actor.ts';
import { loadRows } from './aligned-rows.ts';
import { dropSamplesBefore, dropScoresBefore } from './retention.repository.ts';
import { chartSamples, refreshRollups } from './sample-rollups.repository.ts';
import { bucketSamples, listSamples } from './samples.repository.ts';
import { toScoreLiterals } from './score-columns.ts';
import { chartScores, refreshScoreRollups } from './score-rollups.repository.ts';
import { upsertScores } from './scores.repository.ts';
import { listScores } from './stored-scores.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';

const [HOUR, DAY] = [3_600_000, 86_400_000];
const START = Date.parse('2024-01-01T00:00:00Z');
const day = (count: number) => new Date(START + count * DAY);

const range = { from: new Date(START + 0.5 * HOUR), to: new Date(START + 19.7 * DAY), widthMs: DAY };

/** Two tags, of which the first is the one that has samples. Its scores are stored in full. */
const layoutOf = (versionId: string, scales: any = null) => ({
  versionId,
  scales,
  source: {
    intervalMs: HOUR / 4,
    tags: [1, 2].map((id) => ({ id, name: `T${id}`, unit: '', staleAfterMs: 0 })),
  },
});
const watches = { ...WATCHES_AS_SCORE_SOURCE, layoutOf: async (_: unknown, id: string) => layoutOf(id) };

type Sample = { time: number; value: number | null };
const TWENTY_DAYS: Sample[] = Array.from({ length: 20 * 48 }, (_, row) => ({
  time: START + (row * HOUR) / 2,
  value: row % 7 === 3 ? null : row,
}));
const writeTo = (database: DataSource, samples: Sample[]) =>
  database.transaction((manager) =>
    new SampleWriter(new AuditLog()).write(manager, SYSTEM, null, (add) =>
      add(toColumns(samples.map((sample) => ({ tag: 'T', ...sample })))),
    ),
  );

describe('on PostgreSQL', () =>
  testsOn('PostgreSQL', async () => ({ url: await createDatabase(), stop() {} })));
describeWithTimescale('the time series on TimescaleDB', () => {
  testsOn('TimescaleDB', timescaleDatabase);
});

function testsOn(kind: string, start: () => Promise<{ url: string; stop(): unknown }>): void {
  let store: { url: string; stop(): unknown };
  let database: DataSource;
  const write = (samples: Sample[]) => writeTo(database, samples);
  const chart = async () => (await chartSamples(database.manager, 1, range)).rows;

  beforeAll(async () => {
    store = await start();
    database = await openDatabase(store.url, 1, kind === 'TimescaleDB' ? adoptTimescale : undefined);
  });
  beforeEach(async () => {
    await database.query('TRUNCATE tags, samples, scores, marked_samples, watches RESTART IDENTITY CASCADE');
    for (const summary of ['samples_hourly', 'scores_hourly']) await database.query(`TRUNCATE ${summary}`);
    await write(TWENTY_DAYS);
  });
  afterAll(async () => {
    await database?.destroy();
    await store?.stop();
  });

  test('the schema has every column of every entity, and is of this kind', async () => {
    const columns = await database.query(
      `SELECT table_name || '.' || column_name AS name, is_nullable FROM information_schema.columns WHERE table_schema = 'public'`,
    );
    const mayBeNull = new Map(columns.map(({ name, is_nullable }) => [name, is_nullable === 'YES']));
    const declared = database.entityMetadatas.flatMap(({ tableName, columns }) =>
      columns.map((column) => [`${tableName}.${column.databaseName}`, column.isNullable]),
    );
    expect(declared.length).toBeGreaterThan(100);
    expect(declared.filter(([name, isNullable]) => mayBeNull.get(name) !== isNullable)).toEqual([]);
    expect(await usesTimescale(database.manager)).toBe(kind === 'TimescaleDB');
  });

  test('a long chart is the same from the summary as from the samples, also after a backfill', async () => {
    const fromSamples = await chart();
    expect(fromSamples).toHaveLength(20);
    while (await refreshRollups(database.manager));
    expect(await database.query('SELECT count(*)::int FROM samples_hourly')).toEqual([{ count: 480 }]);
    expect(await chart()).toEqual(
      fromSamples.map((bucket) => ({ ...bucket, mean: expect.closeTo(bucket.mean!, 9) })),
    );

    if (kind === 'TimescaleDB') {
      for (const { job_id } of await database.query(
        `SELECT job_id FROM timescaledb_information.jobs WHERE proc_name = 'policy_compression'`,
      ))
        await database.query(`CALL run_job(${job_id})`);
      expect(
        await database.query(
          `SELECT DISTINCT is_compressed FROM timescaledb_information.chunks WHERE hypertable_name = 'samples'`,
        ),
      ).toEqual([{ is_compressed: true }]);
    }
    expect(
      (
        await write([
          { time: START + 3 * DAY, value: 5_000 },
          { time: START + 3 * DAY + 1, value: -1 },
        ])
      ).changed,
    ).toBe(2);
    expect((await chart())[3]).toMatchObject({ min: -1, max: 5_000 });
    while (await refreshRollups(database.manager));
    expect(await database.query('SELECT min, max FROM samples_hourly WHERE hour = $1', [day(3)])).toEqual([
      { min: -1, max: 5_000 },
    ]);
    expect((await chart())[3]).toMatchObject({ min: -1, max: 5_000 });
  });

  test('a value too large to average is a bad sample, and stops no summary', async () => {
    const [time, value] = [START + 5 * DAY + 1, -Number.MAX_VALUE];
    await write([{ time, value }]);
    expect(await listSamples(database.manager, 1, { from: new Date(time), limit: 1 })).toEqual([
      { time: new Date(time), value: null, quality: 'Too large' },
    ]);
    while (await refreshRollups(database.manager));
    expect((await chart())[5].min).toBe(240);
  });

  test('rows take the last sample of each interval', async () => {
    const source = { intervalMs: 2 * HOUR, tags: [{ id: 1, name: 'T', unit: '', staleAfterMs: HOUR }] };
    const rows = await loadRows(database.manager, source, [
      { from: day(-900), to: new Date(START + 6 * HOUR) },
      { from: day(1), to: day(1) },
    ]);
    expect([[...rows.values], rows.segmentStarts]).toEqual([
      [0, 4, 8, 12, 48],
      [0, 4],
    ]);
  });

  test('a tag that may be held for long gives its last sample before the range', async () => {
    const tags = [DAY, 60_000].map((staleAfterMs) => ({
      id: 1,
      name: `${staleAfterMs}`,
      unit: '',
      staleAfterMs,
    }));
    await database.query(`INSERT INTO samples (tag_id, time, value) VALUES (99, $1, 7)`, [
      new Date(START + 2.25 * HOUR),
    ]);
    tags.push({ id: 99, name: 'Quick', unit: '', staleAfterMs: 0 });
    const range = { from: new Date(START + 2.25 * HOUR), to: new Date(START + 2.5 * HOUR) };
    const rows = await loadRows(database.manager, { intervalMs: 60_000, tags }, [range]);
    await database.query('DELETE FROM samples WHERE tag_id = 99');
    expect([...rows.values]).toEqual([4, NaN, 7, 5, 5, NaN]);
  });

  test('scores are stored once, listed and charted', async () => {
    const id = crypto.randomUUID();
    const times = Float64Array.of(START, START + 15 * DAY);
    const rows = {
      tags: ['a', 'b'],
      count: 2,
      times,
      values: Float64Array.of(1, NaN, 3, 4),
      segmentStarts: [],
    };
    const [pair, flags] = [Float64Array.of(NaN, 2.5), Uint8Array.of(0, 1)];
    const scored = {
      count: 2,
      times,
      score: pair,
      limit: pair,
      exceeds: flags,
      alarm: flags,
      status: flags,
      topTag: Int32Array.of(-1, 1),
      expected: rows.values,
      contributions: rows.values,
      tagStatus: Uint8Array.of(0, 1, 0, 0),
    };
    for (let time = 0; time < 2; time++)
      await upsertScores(database.manager, [
        { versionId: id, literals: toScoreLiterals(rows, scored as any, null) },
      ]);
    expect(await listScores(database.manager, layoutOf(id), { limit: 9 })).toMatchObject([
      { score: null, topTag: null, actual: [1, null] },
      { score: 2.5, alarm: true, topTag: 1 },
    ]);
    expect(
      (
        await chartScores(database.manager, layoutOf(id), [0], {
          from: day(0),
          to: day(20),
          widthMs: 30 * DAY,
        })
      ).rows,
    ).toMatchObject([{ score: 2.5, alarm: true, mean: [2] }]);
    await dropScoresBefore(database.manager, watches, day(-1));
    expect(await listScores(database.manager, layoutOf(id), { limit: 9 })).toHaveLength(2);
  });

  test('packed scores list and chart as those stored in full do, and outlive their samples', async () => {
    const { manager } = database;
    const scales = [0, 1].map(() => ({ middle: 500, reach: 500, scatter: 2 }));
    const [full, packed] = [layoutOf(crypto.randomUUID()), layoutOf(crypto.randomUUID(), scales)];
    const times = Float64Array.from(TWENTY_DAYS, ({ time }) => time);
    // One value is too wild to pack.
    const values = Float64Array.from(
      TWENTY_DAYS.flatMap(({ value }, row) => [value ?? NaN, row === 100 ? 1e9 : 7]),
    );
    const [score, flags] = [times.map((_, row) => Math.PI * row), new Uint8Array(times.length)];
    const scored = {
      ...{
        count: times.length,
        times,
        score,
        limit: score,
        exceeds: flags,
        alarm: flags,
        status: flags,
        topTag: flags,
      },
      expected: values.map((value, cell) => (value || 0) + Math.sin(cell)),
      contributions: values.map((_, cell) => Math.cos(cell)),
      tagStatus: Uint8Array.from(values, (value) => Number(Number.isNaN(value))),
    };
    for (const { versionId, scales } of [full, packed]) {
      const literals = toScoreLiterals({ tags: ['a', 'b'], values } as any, scored as any, scales);
      await upsertScores(manager, [{ versionId, literals }]);
    }
    expect(await database.query('SELECT count(packed)::int FROM scores')).toEqual([
      { count: times.length - 1 },
    ]);

    const near = (cells: (number | null)[]) =>
      cells.map((cell) => (cell === null ? null : expect.closeTo(cell, 0.3)));
    const list = (layout: typeof full) => listScores(manager, layout, { limit: null });
    const exact = await list(full);
    const rounded = exact.map((row) => ({
      ...row,
      ...{ actual: near(row.actual), expected: near(row.expected), contributions: near(row.contributions) },
    }));
    expect(await list(packed)).toEqual(rounded);
    const readings = async () => (await list(packed)).map(({ actual }) => actual[0]);
    expect(await readings()).toEqual(TWENTY_DAYS.map(({ value }) => value));

    // A short range is looked up in the samples, and a long one is not.
    for (const asked of [range, { ...range, from: day(-400) }]) {
      for (const columns of [[1], [1, 0], []]) {
        const [wanted, got] = [
          await chartScores(manager, full, columns, asked),
          await chartScores(manager, packed, columns, asked),
        ];
        expect(wanted.rows).toHaveLength(20);
        expect(got.rows).toEqual(
          wanted.rows.map((row) => ({
            ...row,
            ...Object.fromEntries(
              (['min', 'mean', 'max', 'expected', 'contribution'] as const).map((name) => [
                name,
                near(row[name]),
              ]),
            ),
          })),
        );
      }
    }
    await dropSamplesBefore(manager, day(30));
    expect(await list(packed)).toEqual(rounded);
    expect(await readings()).not.toEqual(TWENTY_DAYS.map(({ value }) => value));
  });

  test('a long chart of scores is the same from their summary, also after scoring again', async () => {
    const { manager } = database;
    const id = crypto.randomUUID();
    // Eighths add up exactly, so a mean of hours equals the mean of their rows.
    function score(first: number, count: number, bump = 0) {
      const times = Float64Array.from({ length: count }, (_, row) => START + ((first + row) * HOUR) / 4);
      const scores = times.map((_, row) => (((first + row) * 7) % 40) / 8 + bump);
      const values = Float64Array.from({ length: 2 * count }, (_, cell) =>
        cell % 2 ? NaN : scores[cell / 2],
      );
      const alarm = Uint8Array.from(scores, (value) => Number(value > 5));
      const scored = {
        count,
        times,
        score: scores,
        limit: scores,
        exceeds: alarm,
        alarm,
        status: alarm,
        topTag: alarm,
      };
      const cells = {
        expected: values.map((value) => -value),
        contributions: values.map((value) => 2 * value),
        tagStatus: Uint8Array.from(values),
      };
      const literals = toScoreLiterals(
        { tags: ['a', 'b'], values } as any,
        { ...scored, ...cells } as any,
        null,
      );
      return upsertScores(manager, [{ versionId: id, literals }]);
    }
    const scoreChart = async () => (await chartScores(manager, layoutOf(id), [1, 0], range)).rows;
    const summarise = async () => {
      while (await refreshScoreRollups(manager, watches));
      return (await database.query('SELECT count(*)::int FROM scores_hourly'))[0].count;
    };
    await database.transaction(async (work) => {
      await work.query('SET LOCAL session_replication_role = replica');
      await work.query(`INSERT INTO watches VALUES ($1, $1, $1, $1, 'live', '{1, 2}', 900000, $2)`, [
        id,
        day(19.5),
      ]);
    });
    await score(0, 96 * 2);
    await score(96 * 9, 96 * 11);
    const fromScores = await scoreChart();
    expect(fromScores).toHaveLength(13);
    expect(await summarise()).toBe(12.5 * 24);
    expect(await scoreChart()).toEqual(fromScores);

    await score(96 * 10 + 5, 1, 50);
    const corrected = await scoreChart();
    expect(corrected.filter(({ alarm }) => alarm)).toMatchObject([{ time: +day(10) }]);
    expect(await summarise()).toBe(12.5 * 24);
    expect(await scoreChart()).toEqual(corrected);

    await database.query('DELETE FROM scores WHERE version_id = $1 AND time BETWEEN $2 AND $3', [
      id,
      day(13),
      day(15),
    ]);
    expect(await scoreChart()).toEqual(corrected);
    await dropScoresBefore(manager, watches, day(12));
    expect(await database.query('SELECT min(hour) FROM scores_hourly')).toEqual([{ min: day(12) }]);
  });

  test('retention removes what is older than the cutoff, from charts too', async () => {
    await database.query('INSERT INTO marked_samples VALUES (1, $1, 5), (1, $2, 6)', [day(11), day(12)]);
    await dropSamplesBefore(database.manager, day(12));
    expect(await database.query('SELECT value FROM marked_samples')).toEqual([{ value: 6 }]);
    expect(await listSamples(database.manager, 1, { limit: 1 })).toMatchObject([{ time: day(12) }]);
    expect(await chart()).toHaveLength(8);
    expect(await bucketSamples(database.manager, 1, { ...range, from: day(0) })).toHaveLength(8);
    expect(await database.query('SELECT first_sample_at AS first FROM tags')).toEqual([{ first: day(12) }]);
    await dropSamplesBefore(database.manager, day(30));
    expect(await database.query('SELECT first_sample_at AS first, last_sample_at AS last FROM tags')).toEqual(
      [{ first: null, last: null }],
    );
  });
}

describeWithWebAssembly('a move to TimescaleDB', () => {
  test('a database that gains TimescaleDB later keeps its samples, scores and charts', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'prodrome-timescale-'));
    async function contents(args: string[], prepare?: (database: DataSource) => Promise<unknown>) {
      const store = await startTimescale('--folder', folder, ...args);
      let database: DataSource | undefined;
      try {
        database = await openDatabase(store.url, 1, adoptTimescale);
        const { manager } = database;
        await prepare?.(database);
        const chartAtOnce = (await chartSamples(manager, 1, range)).rows;
        while (await refreshRollups(manager));
        return {
          isTimescale: await usesTimescale(manager),
          samples: await listSamples(manager, 1, { limit: 1_000 }),
          scores: await database.query('SELECT * FROM scores ORDER BY time'),
          hours: await database.query('SELECT * FROM samples_hourly ORDER BY hour'),
          chartAtOnce,
        };
      } finally {
        await database?.destroy();
        await store.stop();
      }
    }
    try {
      const before = await contents(['--without-extension'], async (database) => {
        await writeTo(database, TWENTY_DAYS);
        await database.query(
          `INSERT INTO scores SELECT gen_random_uuid(), time, value, 1, false, false, 0, 0, '{1}', '{2}', '{3}', '{0}' FROM samples`,
        );
      });
      expect(before).toMatchObject({ isTimescale: false, scores: { length: 960 }, hours: { length: 480 } });
      expect(await contents([])).toEqual({ ...before, isTimescale: true });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
