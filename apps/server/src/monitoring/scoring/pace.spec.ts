import { sliceRows } from '@prodrome/sdk';
import { eventually } from '../../../test/api.ts';
import {
  HEALTHY_ROWS,
  MINUTE,
  addPump,
  at,
  postRows,
  pumpRows,
  scoredUpTo,
  train,
} from '../../../test/plant.ts';
import { startTestServer, useServer } from '../../../test/server.ts';

const server = useServer();

/** A live pump with history each minute. Then a minute's samples come every 15 s, and it gives how far up the row's first tag is. */
async function offsetOfFastFeed(intervalMs: number) {
  const { api } = server;
  const pump = await addPump(api, {
    rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS),
    model: { intervalMs },
  });
  const version = await train(api, pump.model.id);
  await api.post('deployments', { versionId: version.id });
  const end = Date.parse(at(HEALTHY_ROWS + 2));
  const samples = pump.rows.tags.flatMap((tag, column) =>
    [3, 1, -1, 5].map((offset, quarter) => ({
      tag,
      time: new Date(end - (3 - quarter) * 15_000),
      value: Math.round(pump.rows.values[column]) + offset,
    })),
  );
  await api.post('samples', { samples });
  await scoredUpTo(api, version, at(HEALTHY_ROWS + 2));
  const { actual } = (await api.all(`scores?versionId=${version.id}`)).at(-1);
  const reproduced = await api.result((await api.post(`versions/${version.id}/reproduce`)).id);
  expect(reproduced.outcome).toBe('same');
  return actual[0] - Math.round(pump.rows.values[0]);
}

test('a feed that is faster than the history was is averaged onto the interval', async () => {
  expect(await offsetOfFastFeed(MINUTE)).toBe(2);
});

test('a version that was trained on the last of several samples goes on taking the last', async () => {
  expect(await offsetOfFastFeed(2 * MINUTE)).toBe(5);
});

test('old checkpoints are thinned, and a sample that is later than those is still scored', async () => {
  const { api, sql } = server;
  const pump = await addPump(api, { rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS) });
  const version = await train(api, pump.model.id);
  const { id } = await api.post('deployments', { versionId: version.id });
  const rows = pumpRows(pump.prefix, 11_000, []);
  const ends = [1_100, 1_200, 1_300, 1_400, 4_600, 7_800, 10_800, 10_900, 11_000];
  for (const [step, end] of ends.entries()) {
    await postRows(api, sliceRows(rows, ends[step - 1] ?? HEALTHY_ROWS, end));
    await scoredUpTo(api, version, at(end - 1));
  }
  const kept = (await sql('SELECT time FROM checkpoints WHERE deployment_id = $1', [id])).map(({ time }) =>
    time.toISOString(),
  );
  expect(kept.filter((time) => time < at(1_400)).length).toBeLessThanOrEqual(2);
  expect(kept).toEqual(expect.arrayContaining([at(10_799), at(10_899), at(10_999)]));

  await api.post('samples', { samples: [{ tag: rows.tags[0], time: at(1_250), value: 12.5 }] });
  await eventually(
    async () =>
      (await api.get(`scores?versionId=${version.id}&from=${at(1_250)}&limit=1`)).items[0].actual[0] === 12.5,
  );
});

test('samples are scored as they arrive, without a wait for the schedule', async () => {
  const env = { PRODROME_SCORE_EVERY_MS: '3600000' };
  const worker = await startTestServer({ env });
  // A process hurries scoring once in a period of the schedule, and the history has used up the first one's turn.
  const feed = await startTestServer({
    args: ['--role', 'api'],
    env: { ...env, DATABASE_URL: worker.databaseUrl },
  });
  try {
    const pump = await addPump(worker.api, { rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS) });
    const version = await train(worker.api, pump.model.id);
    await worker.api.post('deployments', { versionId: version.id });
    await postRows(feed.api, sliceRows(pumpRows(pump.prefix), HEALTHY_ROWS, HEALTHY_ROWS + 1));
    expect(await scoredUpTo(worker.api, version, at(HEALTHY_ROWS))).toMatchObject({ error: null });
  } finally {
    await Promise.all([feed.stop(), worker.stop()]);
  }
});
