import { FAULT_ROW, HEALTHY_ROWS, addPump, at, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();

test('detectors and a version are compared on the same time, and one that fails spoils nothing', async () => {
  const { api } = server;
  const { model } = await addPump(api);
  const version = await train(api, model.id);
  const { id } = await api.post('backtests', {
    modelId: model.id,
    ranges: [{ from: at(0), to: at(HEALTHY_ROWS - 1) }],
    test: { from: at(0), to: at(1_399) },
    faults: [{ from: at(FAULT_ROW), to: at(1_399) }],
    versionIds: [version.id],
    detectors: [{ detector: 'pca' }, { detector: 'svr', params: { targets: ['no such tag'] } }],
  });
  await api.result(id);

  const [backtest] = await api.all(`backtests?modelId=${model.id}`);
  const [stored, pca, svr] = backtest.outcomes;
  for (const { evaluation, alarms, incidents } of [stored, pca]) {
    // Three rows raise an alarm, so the first two of the 200 faulty rows are missed.
    expect(evaluation).toMatchObject({
      incidents: 1,
      incidentsCaught: 1,
      detectionRate: 198 / 200,
      medianDelayMs: 120_000,
    });
    expect(alarms.at(-1)).toEqual({ from: at(FAULT_ROW), to: at(1_399) });
    expect(incidents.at(-1)).toMatchObject({ from: at(FAULT_ROW), tag: model.tags[3], isFalse: false });
  }
  expect(stored).toMatchObject({ name: 'Version 1', versionId: version.id });
  expect(svr).toMatchObject({ evaluation: null, error: expect.stringContaining('no such tag') });
});

test('a backtest without candidates, or without ranges to learn from, is refused', async () => {
  const body = { modelId: crypto.randomUUID(), test: { from: at(0), to: at(1) } };
  expect((await server.api.send('POST', 'backtests', body)).body.errors[0].field).toBe('detectors');
  expect(
    (await server.api.send('POST', 'backtests', { ...body, detectors: [{ detector: 'pca' }] })).body.errors[0]
      .field,
  ).toBe('ranges');
});
