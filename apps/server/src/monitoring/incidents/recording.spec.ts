import { SHORT_MEMORY, addFedPump, historyKinds } from '../../../test/incidents.ts';
import { HEALTHY_ROWS, at, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();

test('a flickering alarm is one incident, told of once, with the same evidence in pieces as at once', async () => {
  const { api } = server;
  const faults: [number, number][] = [
    [1_200, 1_220],
    [1_240, 1_260],
    [1_280, 1_300],
    [1_500, 1_520],
  ];
  const [whole, pieces] = await Promise.all(
    [1, 2].map(() => addFedPump(api, faults, { model: SHORT_MEMORY })),
  );
  const [first, second] = await whole.feed();
  expect([first, second]).toMatchObject([
    { startedAt: at(1_200), episodeCount: 3, state: 'new', endedAt: expect.any(String) },
    { startedAt: at(1_500), episodeCount: 1 },
  ]);
  expect(first.summary).toMatch(
    /\.bearing ran [\d.]+ above expected, on and off, from 20:00 to 21:4\d on 1 Jan\.$/,
  );

  for (const upTo of [1_210, 1_235, 1_320]) await pieces.feed(upTo);
  const [{ id }] = await pieces.incidents();
  expect(await historyKinds(api, id)).toEqual(['opened']);
  expect((await pieces.feed()).map(({ endedAt }) => endedAt)).toEqual([first.endedAt, second.endedAt]);
  expect(await historyKinds(api, id)).toEqual(['opened', 'returned-to-normal']);

  const evidence = await api.get(`incidents/${first.id}/evidence`);
  const { times, score } = await api.get(`incidents/${id}/evidence`);
  expect(evidence).toMatchObject({ times, score });
  expect(evidence.tags[0]).toMatchObject({ tag: whole.bearing, leftBandAt: Date.parse(at(1_200)) });
  await server.sql('DELETE FROM scores WHERE version_id = $1', [whole.version.id]);
  await server.sql('DELETE FROM samples WHERE tag_id = ANY($1)', [
    whole.version.source.tags.map((tag: any) => tag.id),
  ]);
  expect(await api.get(`incidents/${first.id}/evidence`)).toEqual(evidence);
});

test('the evidence of a long incident is thinned evenly, and keeps its peak', async () => {
  const pump = await addFedPump(server.api, [[1_200, Infinity]], { count: 5_500 });
  await pump.feed(2_500);
  const [incident] = await pump.feed();
  const { stepMs, times, score } = await server.api.get(`incidents/${incident.id}/evidence`);
  expect(stepMs).toBe(240_000);
  expect(times.map((time: number) => Math.floor((time - Date.parse(at(HEALTHY_ROWS))) / stepMs))).toEqual([
    ...Array(1_125).keys(),
  ]);
  expect(Math.max(...score) / incident.peakScore).toBeCloseTo(1, 5);
});

test('a new version that replays an incident carries it on, and a second model joins its group', async () => {
  const { api } = server;
  const pump = await addFedPump(api, [[1_200, Infinity]]);
  const [{ id }] = await pump.feed(1_300);
  await api.post(`incidents/${id}/acknowledge`);
  const next = await train(api, pump.model.id, [{ from: at(0), to: at(800) }]);
  await api.post('deployments', { versionId: next.id, from: at(HEALTHY_ROWS) });
  expect(await pump.feed(1_400, next)).toMatchObject([
    {
      id,
      versionId: pump.version.id,
      state: 'acknowledged',
      endedAt: null,
      lastAlarmAt: at(1_399),
      groupSize: 1,
    },
  ]);
  expect((await api.get(`incidents/${id}/evidence`)).times).toHaveLength(400);

  const { assetId, tags, settings } = pump.model;
  const other = await api.post('models', { assetId, name: 'Second', tags, detector: 'mset', settings });
  const version = await train(api, other.id);
  await api.post('deployments', { versionId: version.id });
  await scoredUpTo(api, version, at(1_399));
  expect(await pump.incidents()).toMatchObject([
    { groupId: id, groupSize: 2 },
    { groupId: id, groupSize: 2 },
  ]);
});

test("a unit's maintenance window keeps its machines' incidents from opening, and its time out of training", async () => {
  const { api } = server;
  const unit = await api.post('assets', { kind: 'unit', name: 'Overhauled' });
  const pump = await addFedPump(
    api,
    [
      [1_100, 1_150],
      [1_380, 1_450],
    ],
    { parentId: unit.id },
  );
  const planned = await api.post('maintenance-windows', {
    assetId: unit.id,
    from: at(1_050),
    to: at(1_200),
    reason: 'Overhaul',
  });
  await api.patch(`maintenance-windows/${planned.id}`, { to: at(1_400), revision: 0 });
  expect(
    (await api.send('PATCH', `maintenance-windows/${planned.id}`, { reason: 'x', revision: 0 })).status,
  ).toBe(409);
  expect((await api.send('PATCH', `maintenance-windows/${planned.id}`, { to: at(0) })).status).toBe(400);
  expect(await api.all(`maintenance-windows?assetId=${pump.asset.id}`)).toMatchObject([{ to: at(1_400) }]);

  expect(await pump.feed(1_395)).toEqual([]);
  expect(await pump.feed()).toMatchObject([{ startedAt: at(1_380) }]);
  const { exclusions } = await train(api, pump.model.id, [{ from: at(0), to: at(1_300) }]);
  expect(exclusions).toEqual([{ from: at(1_050), to: at(1_400), reason: 'Planned maintenance' }]);
});
