import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import {
  FAULT_ROW,
  HEALTHY_ROWS,
  addPump,
  addWatchedPump,
  at,
  postRows,
  pumpRows,
  scoredUpTo,
  train,
} from '../../../test/plant.ts';
import { startTestServer, useServer } from '../../../test/server.ts';

const server = useServer();

test('a fault becomes an incident that names the tag and its direction', async () => {
  const { prefix, model, version } = await addWatchedPump(server.api);
  expect(model.intervalMs).toBe(60_000);
  const incidents = await server.api.all(`incidents?modelId=${model.id}`);
  expect(incidents).toMatchObject([{ versionId: version.id, startedAt: at(FAULT_ROW), endedAt: null }]);
  expect(incidents[0].contributions[0]).toMatchObject({ tag: `${prefix}.bearing`, direction: 'high' });

  const chart = await server.api.get(
    `scores/chart?versionId=${version.id}&buckets=10&tags=${prefix}.bearing`,
  );
  expect(chart.alarm).toEqual([false, false, false, false, false, true, true, true, true, true]);
  expect(chart.tags).toHaveLength(1);
  expect(chart.tags[0].mean.at(-1) - chart.tags[0].expected.at(-1)).toBeGreaterThan(2);
});

test("rows that arrive in pieces, with two workers racing, get the engine's own scores once each", async () => {
  const second = await startTestServer({
    args: ['--role', 'worker'],
    env: { DATABASE_URL: server.databaseUrl },
  });
  try {
    const { api } = server;
    const { prefix, model } = await addPump(api, { rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS) });
    const version = await train(api, model.id);
    await api.post('deployments', { versionId: version.id });
    const rows = pumpRows(prefix, 1_400, [[FAULT_ROW, 1_300]]);
    for (const [start, end] of [
      [1_000, 1_201],
      [1_201, 1_202],
      [1_202, 1_290],
      [1_290, 1_400],
    ]) {
      await postRows(api, sliceRows(rows, start, end));
      await scoredUpTo(api, version, at(end - 1));
    }

    const detector = (await loadDetectors([])).get('mset');
    const trained = trainModel({
      detector,
      settings: model.settings,
      rows: sliceRows(rows, 0, HEALTHY_ROWS),
      sensitivity: false,
    });
    const direct = scoreRows(detector, trained, sliceRows(rows, HEALTHY_ROWS, 1_400));
    const stored = await api.all(`scores?versionId=${version.id}&limit=150`);
    expect(stored.map(({ score }) => score)).toEqual([...direct.score]);
    expect(await api.all(`incidents?modelId=${model.id}`)).toMatchObject([
      { startedAt: at(FAULT_ROW), endedAt: expect.any(String) },
    ]);
  } finally {
    await second.stop();
  }
});

test('scoring the same rows again changes nothing', async () => {
  const { model, version } = await addWatchedPump(server.api);
  const stored = async () => [
    await server.api.all(`scores?versionId=${version.id}`),
    await server.api.all(`incidents?modelId=${model.id}`),
  ];
  const before = await stored();
  await server.sql('UPDATE watches SET watermark = $2, state = NULL WHERE version_id = $1', [
    version.id,
    at(HEALTHY_ROWS - 1),
  ]);
  await scoredUpTo(server.api, version, at(1_399));
  expect(await stored()).toEqual(before);
});

test('a sample from the far future does not carry the watermark past the present', async () => {
  const { prefix, version } = await addWatchedPump(server.api);
  const sample = (time: string) => ({ tag: `${prefix}.flow`, time, value: 100 });
  await server.api.post('samples', { samples: [sample('2099-01-01T00:00:00Z'), sample(at(1_400))] });
  expect((await scoredUpTo(server.api, version, at(1_400))).watermark).toBe(at(1_400));
});

test('a tag that a deployed model reads cannot be moved to another unit', async () => {
  const { api } = server;
  const [own, other] = await Promise.all(
    ['Own', 'Other'].map((name) => api.post('assets', { kind: 'unit', name })),
  );
  const { asset } = await addWatchedPump(api, { parentId: own.id });
  const [tag] = await api.all(`tags?assetId=${asset.id}`);
  const move = async ({ id }) => (await api.send('PATCH', `tags/${tag.id}`, { assetId: id })).status;
  expect([await move(other), await move(own)]).toEqual([409, 200]);
});
