import {
  LAST_ROW,
  NEW_RANGE,
  TWO_SPELLS,
  addAdaptingPump,
  memoryPolicy,
  proposedUpdate,
} from '../../../test/adapting-pump.ts';
import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at, scoredUpTo } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const timeOf = (row: number) => Date.parse(at(row));
const run = async (path: string, body?: object) => server.api.result((await server.api.post(path, body)).id);
const lookAgain = async (modelId: string) =>
  server.api.get(`memory-updates/${(await run('memory-updates', { modelId })).memoryUpdateId}`);

describe('a new load range', () => {
  let model: any, version: any, update: any;
  beforeEach(async () => {
    ({ model, version } = await addAdaptingPump(server.api));
    update = await proposedUpdate(server.api, model.id);
  });

  test('is proposed by scoring, with its effects', async () => {
    expect(update).toMatchObject({
      status: 'proposed',
      createdBy: 'Prodrome',
      versionId: version.id,
      flags: [],
    });
    for (const { time, reason } of update.candidates) {
      expect(time).toBeGreaterThanOrEqual(timeOf(NEW_RANGE[0]));
      expect(time).toBeLessThanOrEqual(timeOf(NEW_RANGE[1]));
      expect(reason).toContain('.load');
    }
    const { before, after } = update.summary;
    expect(after.coverage).toBeGreaterThan(before.coverage + 0.1);
    expect(update.sensitivity).toHaveLength(3);
    const [health] = await server.api.all(`model-health?modelId=${model.id}`);
    expect(health.concerns.map(({ kind }: any) => kind)).toContain('outside-range');
  });

  test('accepting some rows makes one child, in review, that holds just those and can be reproduced', async () => {
    const rows = [...update.candidates.keys()].slice(2);
    const path = `memory-updates/${update.id}/accept`;
    expect((await server.api.send('POST', path, { rows: [rows.length + 2] })).status).toBe(400);
    const answers = await Promise.all([1, 2].map(() => server.api.send('POST', path, { rows })));
    await Promise.all(
      answers.filter(({ status }) => status === 202).map(({ body }) => server.api.ended(body.id)),
    );

    const [child, ...older] = await server.api.all(`versions?modelId=${model.id}`);
    expect(older).toMatchObject([{ state: 'live' }]);
    expect(child).toMatchObject({
      state: 'in-review',
      origin: 'memory-update',
      parentId: version.id,
      limit: version.limit,
    });
    expect(child.report.sensitivity.tags).toHaveLength(3);
    const memory = await server.api.get(`versions/${child.id}/memory`);
    const learned = memory.rows.filter(({ learned }: any) => learned).map(({ time }: any) => time);
    expect(learned.sort()).toEqual(rows.map((row) => update.candidates[row].time));
    expect((await server.api.send('POST', `memory-updates/${update.id}/reject`)).status).toBe(409);
    await expect(server.sql(`UPDATE memory_updates SET accepted_rows = '{}'`)).rejects.toThrow(
      'kept for audit',
    );

    expect((await run(`versions/${child.id}/reproduce`)).outcome).toBe('same');
    await server.api.post('samples', {
      samples: [{ tag: model.tags[1], time: new Date(learned[0]).toISOString(), value: 1 }],
    });
    expect((await run(`versions/${child.id}/reproduce`)).outcome).toBe('data-changed');
  });
});

test('it asks about periods, learns those accepted, and does not propose a refused one again', async () => {
  const { api } = server;
  const { model, prefix } = await addAdaptingPump(api, { spells: TWO_SPELLS });
  const [load] = await api.all(`tags?name=${prefix}.load`);
  await api.patch(`tags/${load.id}`, { description: 'Pump load', unit: '%' });
  const { id, question, periods, candidates } = await proposedUpdate(api, model.id);
  expect(question).toBe(`${prefix} ran at both lower and higher pump load on these dates. Was it healthy?`);
  expect(periods.map(({ departures }) => departures[0].direction)).toEqual(['high', 'low']);
  expect(periods[0].finding).toMatch(
    /^Pump load rose to 9[\d.]+ %, above the trained range of [\d.]+ to 7[\d.]+ %\.$/,
  );
  expect(periods.flatMap(({ rows }) => rows)).toEqual([...candidates.keys()]);

  const path = `memory-updates/${id}/accept`;
  for (const body of [{ periods: [2] }, { periods: [] }, { periods: [0], rows: [0] }])
    expect((await api.send('POST', path, body)).status).toBe(400);
  const child = await api.get(`versions/${(await run(path, { periods: [0, 0] })).versionId}`);
  expect((await api.get(`memory-updates/${id}`)).acceptedRows).toEqual(periods[0].rows);
  expect(child.learned).toMatchObject([{ from: periods[0].from, to: periods[0].to }]);

  await api.post('deployments', { versionId: child.id, from: at(LAST_ROW), acknowledgeFlags: true });
  await scoredUpTo(api, child, at(LAST_ROW));
  const { candidates: again } = await lookAgain(model.id);
  expect(again.filter(({ time }) => time >= timeOf(TWO_SPELLS[1][0]))).toEqual([]);
});

test('rejected rows are not proposed again', async () => {
  const { model } = await addAdaptingPump(server.api);
  const update = await proposedUpdate(server.api, model.id);
  await server.api.post(`memory-updates/${update.id}/reject`, { reason: 'A one-off test run.' });
  expect(await lookAgain(model.id)).toMatchObject({ status: 'empty', candidates: [] });
});

test('an automatic policy takes an approver, goes live by itself, and does not return after a rollback', async () => {
  const { model, version, asset } = await addAdaptingPump(server.api);
  const engineer = await addUser(server, [{ role: 'engineer', assetId: asset.id }]);
  expect(
    (await engineer.api.send('PATCH', `models/${model.id}/policy`, memoryPolicy('automatic'))).status,
  ).toBe(403);
  await proposedUpdate(server.api, model.id, 'automatic');
  const child = await eventually(async () =>
    (await server.api.all(`versions?modelId=${model.id}&state=live`)).find(({ parentId }) => parentId),
  );
  expect(child).toMatchObject({ parentId: version.id, createdBy: 'Prodrome' });
  await server.api.post('deployments/rollback', { modelId: model.id });
  expect((await lookAgain(model.id)).status).toBe('empty');
});

test('nothing is learned from an open incident, nor from a fault confirmed after the proposal', async () => {
  const { model } = await addAdaptingPump(server.api, { faults: [[2_000, 2_020]] });
  const update = await proposedUpdate(server.api, model.id);
  const [incident] = await server.api.all(`incidents?modelId=${model.id}`);
  const moveTo = (row: number) =>
    server.sql('UPDATE incidents SET started_at = $2 WHERE id = $1', [incident.id, at(row)]);

  await moveTo(NEW_RANGE[1]);
  expect((await lookAgain(model.id)).status).toBe('empty');
  await moveTo(2_000);

  const verdict = { verdict: 'confirmed-fault', failureMode: 'Worn bearing', from: at(NEW_RANGE[0]) };
  await server.api.post(`incidents/${incident.id}/close`, verdict);
  expect((await server.api.get(`memory-updates/${update.id}`)).candidates[0].barredBy).toContain(
    'Worn bearing',
  );
  expect((await server.api.send('POST', `memory-updates/${update.id}/accept`)).body.detail).toContain(
    'Worn bearing',
  );
});

describe('a verdict of new normal', () => {
  async function closeAsNormal(detector: string) {
    const { model } = await addWatchedPump(server.api, { model: { detector } });
    const [incident] = await server.api.all(`incidents?modelId=${model.id}`);
    await server.api.post(`incidents/${incident.id}/close`, { verdict: 'new-normal' });
    const [job] = await server.api.all(`jobs?subjectId=${model.id}`);
    return { incident, result: await server.api.result(job.id) };
  }

  test('proposes reference rows to a neighbour detector, and reopening withdraws them', async () => {
    const { incident, result } = await closeAsNormal('knn');
    const path = `memory-updates/${result.memoryUpdateId}`;
    const { summary, incidentId, question } = await server.api.get(path);
    expect(question).toMatch(/ran at higher \S+bearing in this period/);
    expect(incidentId).toBe(incident.id);
    expect(summary.after.inAlarm).toBeLessThan(summary.before.inAlarm);
    await server.api.post(`incidents/${incident.id}/reopen`);
    expect((await server.api.get(path)).status).toBe('withdrawn');
  });

  test('gives a detector that has no memory a candidate at once', async () => {
    const { incident, result } = await closeAsNormal('pca');
    expect(await server.api.get(`versions/${result.versionId}`)).toMatchObject({
      state: 'in-review',
      learned: [{ from: incident.startedAt }],
    });
  });
});
