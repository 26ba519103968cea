import { join } from 'node:path';
import { eventually } from '../../../test/api.ts';
import { HEALTHY_ROWS, addPump, addWatchedPump, at, train } from '../../../test/plant.ts';
import { startTestServer, useServer } from '../../../test/server.ts';

const plugin = join(import.meta.dirname, '../../../test/fixtures/unruly-plugin.js');
const server = useServer({ args: ['--plugin', plugin] });

const ranges = [{ from: at(0), to: at(HEALTHY_ROWS - 1) }];

async function startTraining(params: object, api = server.api) {
  const { model } = await addPump(api, { model: { detector: 'unruly', params } });
  return api.post('versions', { modelId: model.id, ranges });
}

test('a plugin is listed with the schema of its form', async () => {
  const unruly = (await server.api.all('detectors')).find(({ id }) => id === 'unruly');
  expect(unruly.paramsSchema.properties.misdeed).toMatchObject({ default: 'nothing' });
});

test.each([
  ['throw', /unruly.*deliberate/],
  ['nan', /unruly.*NaN/],
  ['exit', /ended early/],
])('a plugin that does "%s" fails its own job and stores no version', async (misdeed, message) => {
  const job = await server.api.ended((await startTraining({ misdeed })).id);
  expect(job).toMatchObject({ status: 'failed', error: expect.stringMatching(message) });
  expect(await server.api.all(`versions?modelId=${job.subjectId}`)).toEqual([]);
});

test('other models train and score while a plugin hangs, and cancelling frees its worker', async () => {
  const { api } = server;
  const hanging = await startTraining({ misdeed: 'hang' });
  const { model } = await addWatchedPump(api);
  expect(await api.all(`incidents?modelId=${model.id}`)).toHaveLength(1);
  expect((await api.get(`jobs/${hanging.id}`)).status).toBe('running');

  await api.post(`jobs/${hanging.id}/cancel`);
  // Both places in the lane must be free for a second hanging job and an ordinary one.
  const second = await startTraining({ misdeed: 'hang' });
  expect((await train(api, model.id)).number).toBe(2);
  await api.post(`jobs/${second.id}/cancel`);
  expect((await api.send('POST', `jobs/${second.id}/cancel`)).status).toBe(409);
});

test('a plugin that fails while scoring shows its error on its own watch', async () => {
  const { api } = server;
  const job = await startTraining({ misdeed: 'throw', after: Date.parse(at(HEALTHY_ROWS)) });
  await api.post('deployments', { versionId: (await api.result(job.id)).versionId });
  const error = await eventually(async () => (await api.all(`watches?modelId=${job.subjectId}`))[0].error);
  expect(error).toMatch(/deliberate/);
});

test('a failed job can be retried once its cause is mended', async () => {
  const { api } = server;
  const { model, rows, asset } = await addPump(api);
  const saved = await server.sql(
    'DELETE FROM samples USING tags WHERE tags.id = tag_id AND asset_id = $1 RETURNING name AS tag, time, value',
    [asset.id],
  );
  const { id } = await api.post('versions', { modelId: model.id, ranges });
  expect((await api.ended(id)).error).toMatch(/no samples/);
  expect(saved).toHaveLength(rows.values.length);
  await api.post('samples', { samples: saved });
  await api.post(`jobs/${id}/retry`);
  expect(await api.result(id)).toEqual({ versionId: id });
});

test('a job that never reached a worker is found by one that starts later, which stops it when it overruns', async () => {
  const api = await startTestServer({
    args: ['--role', 'api', '--plugin', plugin],
    env: { PRODROME_QUEUE_PREFIX: 'lost' },
  });
  let worker;
  try {
    const { id } = await startTraining({ misdeed: 'hang' }, api.api);
    worker = await startTestServer({
      args: ['--role', 'worker', '--plugin', plugin],
      env: { DATABASE_URL: api.databaseUrl, PRODROME_JOB_TIMEOUT_MS: '1000' },
    });
    expect(await api.api.ended(id)).toMatchObject({
      status: 'failed',
      error: expect.stringMatching(/stopped after 1 s/),
    });
  } finally {
    await Promise.all([api.stop(), worker?.stop()]);
  }
});
