import { eventually } from '../../../test/api.ts';
import { MINUTE, addPump, at, postRows, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();

const rehearsed = (id: string, isReady = ({ summary }: any) => summary.status !== 'testing'): Promise<any> =>
  eventually(async () => {
    const rehearsal = await server.api.get(`versions/${id}/rehearsal`);
    return isReady(rehearsal) && rehearsal;
  });

/** Repeats join for an hour only, so that each fault is a call of its own. */
const addFaultyPump = (count: number, faults: [number, number][]) =>
  addPump(server.api, {
    rows: (prefix) => pumpRows(prefix, count, faults),
    model: { settings: { alpha: 0.0001, incidents: { repeatMs: 60 * MINUTE } } },
  });

const logFailure = (assetId: string, signs: number, failed: number, back = failed) =>
  server.api.post('failure-log', {
    assetId,
    kind: 'failure',
    firstSignsAt: at(signs),
    time: at(failed),
    backInServiceAt: at(back),
  });

const readinessOf = async (assetId: string) =>
  (await server.api.all(`model-readiness?assetId=${assetId}`))[0];

test('its calls are the incidents that open once it is live, and maintenance quiets both', async () => {
  const { api } = server;
  const { asset, model } = await addFaultyPump(2_400, [
    [1_200, 1_220],
    [1_250, 1_270],
    [1_700, 1_720],
    [2_200, 2_230],
  ]);
  await api.post('maintenance-windows', {
    assetId: asset.id,
    from: at(1_690),
    to: at(1_760),
    reason: 'Test',
  });
  const version = await train(api, model.id);
  const { summary, calls, ranges, trace } = await rehearsed(version.id);
  expect(ranges).toEqual([{ from: at(1_000), to: at(2_399) }]);
  expect(summary).toMatchObject({
    status: 'done',
    calls: 2,
    unexplainedCalls: 2,
    loggedFailures: 0,
    watchedMs: 1_400 * MINUTE,
  });
  expect(trace.rows).toBe(1_400);
  expect(await api.all(`incidents?modelId=${model.id}`)).toEqual([]);
  expect((await readinessOf(asset.id)).doubts).toContainEqual(
    expect.stringMatching(/called 2 times .* no logged failure/),
  );

  await api.post('deployments', { versionId: version.id });
  await scoredUpTo(api, version, at(2_399));
  const incidents = (await api.all(`incidents?modelId=${model.id}`)).sort((a, b) => a.number - b.number);
  expect(calls.map(({ from, tag }: any) => [from, tag])).toEqual(
    incidents.map(({ startedAt, contributions }) => [startedAt, contributions[0].tag]),
  );

  await api.post(`incidents/${incidents[0].id}/close`, {
    verdict: 'confirmed-fault',
    failureMode: 'Wear',
    actionTaken: 'Greased',
  });
  expect((await rehearsed(version.id)).calls.map(({ explanation }: any) => explanation)).toEqual([
    expect.stringMatching(/Wear/),
    null,
  ]);
});

test('each logged failure is judged, within the healthy time too, and a later entry shows at once', async () => {
  const { asset, model } = await addFaultyPump(2_600, [
    [420, 450],
    [1_500, 1_520],
    [2_000, 2_300],
  ]);
  await logFailure(asset.id, 400, 450);
  const { id } = await train(server.api, model.id);
  await rehearsed(id);
  await logFailure(asset.id, -900, -800);
  await logFailure(asset.id, 700, 750);
  await logFailure(asset.id, 1_100, 1_150);
  await logFailure(asset.id, 1_450, 1_490, 1_530);
  await logFailure(asset.id, 2_200, 2_300);

  const { summary, failures } = await server.api.get(`versions/${id}/rehearsal`);
  expect(failures.map(({ outcome, leadMs }: any) => [outcome, leadMs && leadMs / MINUTE])).toEqual([
    ['not-watched', null],
    ['caught', 30],
    ['learned', null],
    ['missed', null],
    ['late', -10],
    ['already-open', 300],
  ]);
  expect(summary).toMatchObject({
    calls: 3,
    unexplainedCalls: 1,
    testedFailures: 4,
    caughtFailures: 1,
    learnedFailures: 1,
  });
  const { readiness, rehearsal, doubts } = await readinessOf(asset.id);
  expect([readiness, rehearsal]).toEqual(['doubtful', summary]);
  expect(doubts.slice(0, 2)).toEqual([
    expect.stringMatching(/learned .* 1 logged failure/),
    expect.stringMatching(/3 of 4 logged failures/),
  ]);
});

test('with no history left it says so, and takes up what comes later, gaps and all', async () => {
  const { api } = server;
  const { asset, model, prefix } = await addFaultyPump(1_000, []);
  const { id } = await train(api, model.id);
  expect(await api.get(`versions/${id}/rehearsal`)).toMatchObject({
    summary: { status: 'no-history' },
    ranges: [],
    trace: null,
  });

  const all = pumpRows(prefix, 2_000, []);
  const post = (from: number, to: number) =>
    postRows(api, { ...all, times: all.times.slice(from, to), values: all.values.slice(4 * from, 4 * to) });
  await post(1_000, 1_200);
  expect((await rehearsed(id)).summary.watchedMs).toBe(200 * MINUTE);
  await post(1_800, 2_000);
  const { summary } = await rehearsed(id, ({ summary }) => summary.runningMs === 1_000 * MINUTE);
  expect(summary.watchedMs / summary.runningMs).toBeCloseTo(0.4, 1);
  expect((await readinessOf(asset.id)).doubts).toContainEqual(expect.stringMatching(/could watch only 4\d%/));

  await post(1_200, 1_800);
  await api.post(`versions/${id}/rehearsal`);
  expect((await rehearsed(id)).summary.watchedMs).toBe(1_000 * MINUTE);
});
