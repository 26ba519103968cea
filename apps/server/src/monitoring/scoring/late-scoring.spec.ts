import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { type Rows, sliceRows } from '@prodrome/sdk';
import pg from 'pg';
import { eventually } from '../../../test/api.ts';
import { HEALTHY_ROWS, addPump, at, postRows, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();

/** A live pump whose scores are smoothed, so that a wrong state shows in later rows. */
async function livePump() {
  const { api } = server;
  const settings = { alpha: 0.001, smooth: 3, incidents: { repeatMs: 1_800_000 } };
  const pump = await addPump(api, { rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS), model: { settings } });
  const version = await train(api, pump.model.id);
  await api.post('deployments', { versionId: version.id });
  const detector = (await loadDetectors([])).get('mset');
  const trained = trainModel({ detector, settings, rows: pump.rows, sensitivity: false });
  return {
    ...pump,
    version,
    incidents: () => api.all(`incidents?modelId=${pump.model.id}`),
    send: (rows: Rows, start: number, end: number) => postRows(api, sliceRows(rows, start, end)),
    async feed(rows: Rows, start: number, end: number) {
      await postRows(api, sliceRows(rows, start, end));
      await scoredUpTo(api, version, at(end - 1));
    },
    async expectAsInOrder(rows: Rows, end = rows.count) {
      await eventually(async () => (await server.sql('SELECT 1 FROM late_ranges')).length === 0);
      const stored = await api.all(`scores?versionId=${version.id}`);
      const direct = scoreRows(detector, trained, sliceRows(rows, HEALTHY_ROWS, end));
      expect(stored.map(({ score }) => score)).toEqual([...direct.score]);
      expect(stored.map(({ alarm }) => Number(alarm))).toEqual([...direct.alarm]);
    },
  };
}

test('a gap that is filled late is scored as if in order, and so are the rows that follow', async () => {
  const pump = await livePump();
  const rows = pumpRows(pump.prefix, 1_500, [[1_200, 1_450]]);
  await pump.feed(rows, 1_000, 1_150);
  await pump.feed(rows, 1_300, 1_400);
  const [{ id, startedAt }] = await pump.incidents();
  expect(startedAt).toBe(at(1_300));

  await pump.send(rows, 1_150, 1_300);
  await pump.expectAsInOrder(rows, 1_400);
  await pump.feed(rows, 1_400, 1_500);
  await pump.expectAsInOrder(rows);
  expect(await pump.incidents()).toMatchObject([
    { id, startedAt: at(1_200), episodeCount: 1, endedAt: expect.any(String) },
  ]);
});

test('a correction retracts an alarm, keeps a review, and replays no further than it must', async () => {
  const pump = await livePump();
  const right = pumpRows(pump.prefix, 3_000, [[1_300, 1_340]]);
  const wrong = pumpRows(pump.prefix, 3_000, [
    [1_100, 1_120],
    [1_300, 1_340],
  ]);
  for (const [start, end] of [
    [1_000, 1_090],
    [1_090, 2_000],
    [2_000, 3_000],
  ])
    await pump.feed(wrong, start, end);
  const [real, spurious] = await pump.incidents();
  const reviewed = await server.api.post(`incidents/${real.id}/close`, {
    verdict: 'confirmed-fault',
    failureMode: 'Rub',
  });
  const writtenBy = () =>
    server.sql('SELECT xmin::text FROM scores WHERE version_id = $1 AND time = ANY($2) ORDER BY time', [
      pump.version.id,
      [at(1_010), at(2_500)],
    ]);
  const untouched = await writtenBy();

  await pump.send(right, 1_100, 1_121);
  await pump.expectAsInOrder(right);
  expect(await pump.incidents()).toEqual([reviewed]);
  expect(await server.api.get(`incidents/${spurious.id}`)).toMatchObject({ retracted: true });
  expect(await writtenBy()).toEqual(untouched);
});

test('a sample that arrives between the reading and the storing of its row is not lost', async () => {
  const pump = await livePump();
  const right = pumpRows(pump.prefix, 1_100, []);
  const blocker = new pg.Client(server.databaseUrl);
  await blocker.connect();
  try {
    await blocker.query('BEGIN; LOCK TABLE scores IN SHARE MODE');
    await pump.send(pumpRows(pump.prefix, 1_100, [[1_050, 1_050]]), 1_000, 1_100);
    await eventually(
      async () =>
        (await server.sql(`SELECT 1 FROM pg_locks WHERE relation = 'scores'::regclass AND NOT granted`))
          .length,
    );
    await pump.send(right, 1_050, 1_051);
  } finally {
    await blocker.end();
  }
  await scoredUpTo(server.api, pump.version, at(1_099));
  await pump.expectAsInOrder(right);
});
