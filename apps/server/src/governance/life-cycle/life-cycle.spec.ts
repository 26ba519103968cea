import { decodeModel } from '@prodrome/engine';
import { type Api, eventually } from '../../../test/api.ts';
import { HEALTHY_ROWS, MINUTE, addPump, addWatchedPump, at, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const move = (api: Api, { id }: { id: string }, action: string, more = {}) =>
  api.send('POST', `versions/${id}/transitions`, { action, ...more });
const deploy = (api: Api, { id }: { id: string }, more = {}) =>
  api.send('POST', 'deployments', { versionId: id, ...more });
const statesOf = async (modelId: string) =>
  (await server.api.all(`versions?modelId=${modelId}`)).map(({ state }) => state).reverse();
const reviewOf = ({ id }: { id: string }) => server.api.get(`versions/${id}/review`);

async function download(versionId: string): Promise<Uint8Array> {
  const response = await fetch(`${server.url}/api/v1/versions/${versionId}/file`, {
    headers: server.api.headers,
  });
  return new Uint8Array(await response.arrayBuffer());
}

function upload(modelId: string, bytes: Uint8Array) {
  const form = new FormData();
  form.set('file', new Blob([bytes as BlobPart]), 'pump.model');
  return server.api.send('POST', `versions/import?modelId=${modelId}`, form);
}

describe('once a version is live', () => {
  beforeAll(() => addWatchedPump(server.api));

  test.each([
    `UPDATE versions SET "limit" = 1`,
    `UPDATE versions SET ranges = '[]'`,
    'DELETE FROM versions',
    `UPDATE deployments SET created_by = 'x'`,
    'DELETE FROM transitions',
  ])('the database refuses %s', (statement) =>
    expect(server.sql(statement)).rejects.toThrow('kept for audit'),
  );
});

describe('a lone user', () => {
  let model: any, first: any, prefix: string;
  beforeEach(async () => ({ model, version: first, prefix } = await addWatchedPump(server.api)));
  const copy = async () => (await upload(model.id, await download(first.id))).body;

  test('goes live in one step, and each step is on record', async () => {
    const { history } = await reviewOf(first);
    expect(history.map(({ toState }: any) => toState)).toEqual(['in-review', 'approved', 'live']);
    const actions = (await server.api.all(`audit?subjectId=${first.id}`)).map(({ action }) => action);
    expect(actions).toEqual(['version.promote', 'version.approve', 'version.submit', 'version.train']);
  });

  test('a model file comes back as a shadow that scores alike and opens no incident', async () => {
    expect(decodeModel(await download(first.id)).limit).toBe(first.limit);
    const imported = await copy();
    expect(imported).toMatchObject({ number: 2, state: 'draft', origin: 'import', ranges: [] });
    await deploy(server.api, imported, { role: 'shadow', from: at(HEALTHY_ROWS) });
    await scoredUpTo(server.api, imported, at(1_399));
    const scores = async ({ id }: any) =>
      (await server.api.all(`scores?versionId=${id}`)).map(({ score }) => score);
    expect(await scores(imported)).toEqual(await scores(first));
    expect(await server.api.all(`incidents?modelId=${model.id}`)).toMatchObject([{ versionId: first.id }]);
  });

  test("a damaged file, or another machine's, is refused", async () => {
    const file = await download(first.id);
    expect((await upload(model.id, file.slice(0, -9))).status).toBe(422);
    const other = await addPump(server.api);
    expect((await upload(other.model.id, file)).body.detail).toContain(`"${prefix}.load"`);
    expect(await statesOf(other.model.id)).toEqual([]);
  });

  test('of two promotions at once, one version ends live; rollbacks then walk back and never toggle', async () => {
    const rivals = [await copy(), await copy()];
    const guarded = await Promise.all(rivals.map((each) => deploy(server.api, each, { replaces: first.id })));
    expect(guarded.map(({ status }) => status).sort()).toEqual([201, 409]);
    const [winner, loser] = guarded[0].status === 201 ? rivals : rivals.toReversed();
    expect((await reviewOf(loser)).history).toEqual([]);

    const last = await copy();
    await Promise.all([loser, last].map((each) => deploy(server.api, each)));
    expect((await statesOf(model.id)).filter((state) => state === 'live')).toHaveLength(1);

    const rollBack = () => server.api.send('POST', 'deployments/rollback', { modelId: model.id });
    await rollBack();
    expect([(await rollBack()).body.versionId, (await rollBack()).body.versionId]).toEqual([
      winner.id,
      first.id,
    ]);
    expect((await rollBack()).status).toBe(409);
    await expectOneLiveAtEveryInstant();
  });

  async function expectOneLiveAtEveryInstant() {
    const promotions = (await server.api.all(`deployments?modelId=${model.id}&role=live`)).reverse();
    const liveAt = async (time: number) =>
      (
        await server.api.all(`deployments/as-of?modelId=${model.id}&at=${new Date(time).toISOString()}`)
      ).filter(({ deployment }) => deployment.role === 'live');
    for (const [index, { id, createdAt }] of promotions.entries()) {
      const until = promotions[index + 1]?.createdAt ?? null;
      expect(await liveAt(Date.parse(createdAt))).toMatchObject([
        { deployment: { id }, until, approval: { createdBy: 'admin token' } },
      ]);
      expect(await liveAt(Date.parse(createdAt) - 1)).toMatchObject(
        index ? [{ deployment: promotions[index - 1] }] : [],
      );
    }
  }

  test('a candidate that no longer sees a tag is flagged as less sensitive', async () => {
    await server.api.patch(`models/${model.id}`, { tags: model.tags.slice(0, 3) });
    expect((await reviewOf(await train(server.api, model.id))).flags).toEqual([
      { kind: 'less-sensitive', message: expect.stringContaining(`${prefix}.bearing`) },
    ]);
  });

  test('reproducing finds the same model, and later that the data has changed', async () => {
    const reproduce = async () =>
      server.api.result((await server.api.post(`versions/${first.id}/reproduce`)).id);
    expect((await reproduce()).outcome).toBe('same');
    await server.api.post('samples', { samples: [{ tag: `${prefix}.flow`, time: at(500), value: 99 }] });
    expect((await reproduce()).outcome).toBe('data-changed');
  });
});

test('where the site requires it, approval takes a second person and a reason', async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Strict' });
  await server.api.patch(`assets/${site.id}/approval-rule`, { secondPerson: true });
  const { model } = await addPump(server.api, { parentId: site.id });
  const [author, second, engineer] = await Promise.all(
    (['approver', 'approver', 'engineer'] as const).map((role) =>
      addUser(server, [{ role, assetId: site.id }]),
    ),
  );
  const version = await train(author.api, model.id);
  const reason = { reason: 'Backtests are fine.' };

  for (const api of [author.api, engineer.api, server.api])
    expect((await deploy(api, version, reason)).status).toBe(403);
  expect((await move(second.api, version, 'approve', reason)).status).toBe(409);
  await move(author.api, version, 'submit');
  expect((await author.api.get(`versions/${version.id}/review`)).actions).toEqual(['withdraw', 'reject']);
  expect((await move(second.api, version, 'approve')).status).toBe(400);
  await move(second.api, version, 'reject', { reason: 'Too short a history.' });
  expect((await deploy(second.api, version, reason)).status).toBe(409);
  await move(engineer.api, version, 'submit');
  expect((await move(second.api, version, 'approve', reason)).body.state).toBe('approved');
  expect((await deploy(engineer.api, version)).status).toBe(201);
  expect(await server.api.all(`deployments/as-of?assetId=${site.id}`)).toMatchObject([
    {
      version: { createdBy: author.user.username, ranges: [{ from: at(0) }] },
      approval: { createdBy: second.user.username, ...reason },
      deployment: { createdBy: engineer.user.username },
    },
  ]);
});

describe('after a confirmed fault', () => {
  let model: any, live: any, blind: any;
  beforeEach(async () => {
    ({ model, version: live } = await addWatchedPump(server.api));
    blind = await train(server.api, model.id, [{ from: at(0), to: at(1_399) }]);
    const [incident] = await server.api.all(`incidents?modelId=${model.id}`);
    await server.api.post(`incidents/${incident.id}/close`, {
      verdict: 'confirmed-fault',
      failureMode: 'Hot bearing',
      to: at(1_399),
    });
  });

  test('the version that learned it is traced, and flagged before approval', async () => {
    const doubts = await server.api.all(`versions/doubts?modelId=${model.id}`);
    expect(doubts).toMatchObject([{ versionId: blind.id, trainedOn: true }]);
    expect(doubts[0].memoryRows).toBeGreaterThan(0);

    const comparison = await server.api.get(`comparison?candidateId=${blind.id}`);
    expect(comparison.differences.map(({ field }: any) => field)).toEqual(['ranges', 'rowsUsed', 'limit']);
    expect(comparison.incidents).toMatchObject([
      {
        isFault: true,
        baseline: { firstAlarmAt: expect.any(String) },
        candidate: { hasData: true, firstAlarmAt: null },
      },
    ]);
    expect(comparison.flags.map(({ kind }: any) => kind)).toEqual(['misses-fault', 'holds-doubtful-rows']);
    const trace = ({ id }: any) =>
      server.api.get(`comparison/scores?versionId=${id}&from=${at(1_000)}&to=${at(1_399)}&buckets=4`);
    expect((await trace(live)).alarm).toEqual([false, false, true, true]);
    expect((await trace(blind)).rowsInAlarm).toBe(0);

    expect((await deploy(server.api, blind)).body.detail).toContain('misses a confirmed fault: Hot bearing');
    await deploy(server.api, blind, { role: 'shadow', acknowledgeFlags: true });
    expect((await reviewOf(blind)).history[1]).toMatchObject({ action: 'approve', flags: comparison.flags });
  });

  test('model health does not hold the fault against the live version', async () => {
    expect(await server.api.all(`model-health?modelId=${model.id}`)).toMatchObject([
      { versionId: live.id, alarmRate: 0, outsideRange: 0, missingTags: [], concerns: [{ kind: 'age' }] },
    ]);
  });

  test('scheduled retraining leaves the fault out, and gives a candidate but no swap', async () => {
    const retraining = { enabled: true, windowMs: 1_200 * MINUTE, holdBackMs: 0 };
    await server.api.patch(`models/${model.id}/policy`, { retraining });
    await server.sql(
      `UPDATE model_policies SET retraining_due_at = now() - interval '1 s' WHERE model_id = $1`,
      [model.id],
    );
    const candidate = await eventually(
      async () => (await server.api.all(`versions?modelId=${model.id}&state=in-review`))[0],
    );
    expect(candidate).toMatchObject({
      origin: 'retraining',
      parentId: live.id,
      ranges: [{ from: at(199), to: at(1_399) }],
      exclusions: [{ reason: expect.stringContaining('Hot bearing') }],
    });
    expect((await reviewOf(candidate)).flags).toEqual([]);
    expect(await statesOf(model.id)).toEqual(['live', 'draft', 'in-review']);
    expect((await server.api.send('POST', `models/${model.id}/retrain`)).body.detail).toContain(
      'Nothing new',
    );
  });
});
