import { eventually } from '../../../test/api.ts';
import { START, addWatchedPump, at } from '../../../test/plant.ts';
import { startTestServer, useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const [DAY, GB] = [86_400_000, 1e9];
const daysAgo = (days: number) => new Date(Date.now() - days * DAY).toISOString();
/** The days of retention that end at the midnight after the pump's first day. */
const pastFirstDay = Math.floor((Date.now() - START) / DAY) - 1;

// One process answers, and another tidies.
const server = useServer({ env: { PRODROME_ROLE: 'api' } });
useServer(() => ({
  env: { PRODROME_ROLE: 'worker', DATABASE_URL: server.databaseUrl, PRODROME_TIDY_EVERY_MS: '200' },
}));
const count = async (table: string) => (await server.sql(`SELECT count(*)::int FROM ${table}`))[0].count;
const audited = async () =>
  (await server.api.all('audit')).filter(({ action }) => action === 'storage.update');

let pump: Awaited<ReturnType<typeof addWatchedPump>>;
beforeAll(async () => {
  pump = await addWatchedPump(server.api);
  await server.api.post('samples', {
    samples: [at(0), daysAgo(1)].map((time) => ({ tag: 'Recent', time, value: 1 })),
  });
});

test('a new database has a size and a first reading, and claims to know no more', async () => {
  await eventually(() => count('size_readings'));
  const { size, ...rest } = await server.api.get('storage');
  expect(size.samples + size.scores + size.models + size.other).toBe(size.total);
  expect(size.samples).toBeGreaterThan(50 * (await count('samples')));
  expect(Math.min(size.scores, size.models, size.other)).toBeGreaterThan(20_000);
  expect(rest).toMatchObject({
    bytesPerDay: null,
    lastDayBytes: null,
    daysUntilFull: null,
    disk: { measured: false, statedBytes: null, freeBytes: null },
    retention: { keepSamplesDays: null, keepScoresDays: null, samplesFixed: false, scoresFixed: false },
  });
});

test('readings and a stated disk give the days until it is full', async () => {
  await server.sql(`
    INSERT INTO size_readings SELECT date_trunc('hour', now(), 'UTC') - age * interval '1 hour', (100 - age / 24.0 + CASE WHEN age < 5 THEN 40 ELSE 0 END) * ${GB}
    FROM generate_series(-1, 120) age ON CONFLICT (hour) DO UPDATE SET bytes = excluded.bytes`);
  expect(await server.api.patch('storage', { diskBytes: 30.5 * GB })).toMatchObject({
    bytesPerDay: GB,
    lastDayBytes: expect.closeTo(41 * GB),
    daysUntilFull: 30,
  });
  expect(await server.api.patch('storage', { diskBytes: 1e6 })).toMatchObject({
    disk: { freeBytes: 0 },
    daysUntilFull: 0,
  });
  expect(await server.api.patch('storage', { diskBytes: null })).toMatchObject({ daysUntilFull: null });
});

test("a unit's administrator may neither see nor set it", async () => {
  const { api } = await addUser(server, [{ role: 'administrator', assetId: pump.asset.id }]);
  const answers = [
    await api.send('GET', 'storage'),
    await api.send('GET', 'storage/retention-preview?keepSamplesDays=1'),
    await api.send('PATCH', 'storage', { keepSamplesDays: 1, confirm: true }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403]);
});

test.each([0, -1, 1.5, '30', 1e9])('%j days are refused', async (keepSamplesDays) => {
  expect((await server.api.send('PATCH', 'storage', { keepSamplesDays, confirm: true })).status).toBe(400);
});

test('the preview counts what would go, and names the versions trained on it', async () => {
  const before = new Date(START + DAY).toISOString();
  const preview = (days: number) =>
    server.api.get(`storage/retention-preview?keepSamplesDays=${days}&keepScoresDays=${days}`);
  expect(await preview(pastFirstDay)).toEqual({
    samples: { before, oldest: at(0), count: 4 * 1_400 + 1, more: false, tags: 5, emptiedTags: 4 },
    scores: { before, count: await count('scores'), more: false },
    versions: {
      count: 1,
      live: 1,
      first: [{ id: pump.version.id, assetId: pump.asset.id, modelName: 'Pump', number: 1, state: 'live' }],
    },
  });
  expect(await preview(pastFirstDay + 1)).toEqual({
    samples: null,
    scores: null,
    versions: { count: 0, live: 0, first: [] },
  });
});

test('a retention that deletes nothing is set at once, and one that deletes must be confirmed', async () => {
  await server.api.patch('storage', { keepSamplesDays: 30_000 });
  const entries = (await audited()).length;
  expect((await server.api.send('PATCH', 'storage', { keepSamplesDays: 30 })).body).toMatchObject({
    status: 409,
    detail: expect.stringMatching(
      /samples before \d{4}-.* for good, and 1 version .* no longer be reproduced/,
    ),
  });
  expect((await server.api.patch('storage', { keepSamplesDays: 30_000 })).retention.keepSamplesDays).toBe(
    30_000,
  );
  expect(await audited()).toHaveLength(entries);
});

test('a confirmed retention is audited, and reaches the other process without a restart', async () => {
  const samples = await count('samples');
  await server.api.patch('storage', { keepScoresDays: 30, confirm: true, reason: 'The disk is small' });
  await eventually(async () => (await count('scores')) === 0);
  expect(await count('samples')).toBe(samples);
  expect(await audited()).toContainEqual(
    expect.objectContaining({
      reason: 'The disk is small',
      before: expect.objectContaining({ keepScoresDays: null }),
      after: expect.objectContaining({
        keepScoresDays: 30,
        deletes: expect.objectContaining({ samples: null }),
      }),
    }),
  );

  // A correction in time whose scores are gone is not scored again.
  await server.sql(`CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''Marked as late''; END';
    CREATE TRIGGER refuse BEFORE INSERT ON late_ranges FOR EACH ROW EXECUTE FUNCTION refuse()`);
  await server.api.post('samples', { samples: [{ tag: pump.rows.tags[0], time: at(1_100), value: 1 }] });

  await server.api.patch('storage', { keepSamplesDays: 30, confirm: true });
  await eventually(async () => (await count('samples')) === 1);
  const [incident] = await server.api.all('incidents');
  expect((await server.api.get(`incidents/${incident.id}/evidence`)).times.length).toBeGreaterThan(0);
  const job = await server.api.post(`versions/${pump.version.id}/reproduce`, {});
  expect(await server.api.result(job.id)).toMatchObject({ outcome: 'data-changed' });
});

test("the environment's retention holds, and the embedded database's disk is measured", async () => {
  const { api, stop } = await startTestServer({
    env: { DATABASE_URL: '', PRODROME_KEEP_SAMPLES_DAYS: '400' },
  });
  try {
    const { disk, retention } = await api.patch('storage', { keepScoresDays: 90 });
    expect(retention).toEqual({
      keepSamplesDays: 400,
      keepScoresDays: 90,
      samplesFixed: true,
      scoresFixed: false,
    });
    expect([disk.measured, disk.freeBytes > 0]).toEqual([true, true]);
    expect((await api.send('PATCH', 'storage', { keepSamplesDays: null })).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('PRODROME_KEEP_SAMPLES_DAYS'),
    });
    expect((await api.send('PATCH', 'storage', { diskBytes: GB })).status).toBe(409);
  } finally {
    await stop();
  }
});
