import type { TagAlarm as Alarm } from '@prodrome/engine';
import type { DataSource } from 'typeorm';
import { SHORT_MEMORY, addFedPump, historyKinds } from '../../../../test/incidents.ts';
import { at } from '../../../../test/plant.ts';
import { useServer } from '../../../../test/server.ts';

// The built recorder runs here, on the server's database, so that a test can say just what re-scoring found.
const built = (path: string) => import(new URL(`../../../../dist/${path}.js`, import.meta.url).href);

const server = useServer();
const told: string[] = [];
let database: DataSource;
let recorder: any;
let bearing: string;

beforeAll(async () => {
  database = await (await built('platform/database/data-source')).openDatabase(server.databaseUrl, 2);
  const listeners = new (await built('monitoring/incidents/records/incident-listeners')).IncidentListeners();
  listeners.onChange(async (_: unknown, { kind, isOld }: any) =>
    told.push(`${kind}${isOld ? ' (old)' : ''}`),
  );
  const events = { publish: async () => {} };
  const part = async (name: string) =>
    Object.values<any>(await built(`monitoring/incidents/recording/incident-${name}`))[0];
  const [Recorder, Writer, Follower] = await Promise.all(['recorder', 'writer', 'follower'].map(part));
  recorder = new Recorder(new Writer(listeners, events), new Follower(listeners, events));
});
afterAll(() => database?.destroy());

function alarm(first: number, last: number, level: Alarm['level'] = 'warning', open = false): Alarm {
  const [start, lastAlarmAt] = [Date.parse(at(first)), Date.parse(at(last))];
  return {
    ...{ kind: 'deviation', tag: bearing, direction: 'high', level, looksLike: 'process', tagsOut: [] },
    ...{ since: start, start, ledAt: start, lastAlarmAt, end: open ? null : lastAlarmAt },
    ...{ rows: last - first + 1, weight: last - first, peakScore: 2, limit: 1, actual: 58, expected: 50 },
    ...{
      deviation: 8,
      lateDeviation: 8,
      peakDeviation: 8,
      timeToLimit: null,
      interruption: null,
      stoppedAt: null,
    },
  };
}

async function quietPump() {
  const pump = await addFedPump(server.api, [], { model: SHORT_MEMORY });
  expect(await pump.feed()).toEqual([]);
  const source = (row: number) => ({
    versionId: pump.version.id,
    modelId: pump.model.id,
    assetId: pump.asset.id,
    watermark: new Date(at(row)),
  });
  const range = { from: Date.parse(at(1_000)), to: Date.parse(at(1_699)), rest: 'none' };
  bearing = pump.bearing;
  told.length = 0;
  return {
    incidents: pump.incidents,
    assetId: pump.asset.id,
    record: (row: number, ...alarms: Alarm[]) =>
      database.transaction((manager) => recorder.record(manager, source(row), alarms)),
    revise: (...alarms: Alarm[]) =>
      database.transaction((manager) => recorder.record(manager, source(1_699), alarms, range)),
  };
}

test('listeners hear of each change once, though the alarm flickers and each chunk comes twice', async () => {
  const { record, revise } = await quietPump();
  const chunks: [number, ...Alarm[]][] = [
    [1_110, alarm(1_100, 1_110, 'warning', true)],
    [1_130, alarm(1_100, 1_120)],
    [1_150, alarm(1_140, 1_150, 'alarm', true)],
    [1_170, alarm(1_140, 1_160, 'alarm')],
    [1_200],
    [1_699],
  ];
  for (const chunk of chunks.flatMap((each) => [each, each])) await record(...chunk);
  await revise(alarm(1_095, 1_180, 'alarm'));
  expect(told).toEqual(['opened', 'escalated', 'returned-to-normal (old)']);
});

test('late data moves, joins and retracts incidents, and leaves reviews as they are', async () => {
  const { api } = server;
  const { record, revise, incidents } = await quietPump();
  await record(1_699, ...[1_100, 1_200, 1_300, 1_400, 1_500].map((row) => alarm(row, row + 10)));
  const [first, second, unseen, commented, judged] = (await incidents()).map(({ id }) => id);
  await api.post(`incidents/${commented}/comments`, { text: 'Looking into it' });
  const closed = await api.post(`incidents/${judged}/close`, {
    verdict: 'confirmed-fault',
    failureMode: 'Rub',
  });
  const evidence = await api.get(`incidents/${judged}/evidence`);
  told.length = 0;

  for (let round = 0; round < 2; round++) await revise(alarm(1_090, 1_205));
  expect(await incidents()).toMatchObject([
    { id: first, startedAt: at(1_090), endedAt: at(1_205), episodeCount: 1 },
    { id: commented, retracted: true, state: 'new' },
    closed,
  ]);
  expect((await api.get(`incidents/${second}`)).id).toBe(first);
  expect((await api.get(`incidents/${first}/evidence`)).times).toHaveLength(326);
  expect(await api.get(`incidents/${judged}/evidence`)).toEqual(evidence);
  expect(await api.get(`incidents/${unseen}`)).toMatchObject({
    retracted: true,
    state: 'closed',
    verdict: null,
  });

  await revise(alarm(1_090, 1_205), alarm(1_302, 1_308));
  expect(await api.get(`incidents/${unseen}`)).toMatchObject({
    retracted: false,
    state: 'new',
    startedAt: at(1_302),
  });
  expect(await historyKinds(api, unseen)).toEqual(['opened', 'returned-to-normal', 'retracted', 'restored']);
  expect(told).toEqual([]);
});

test('a harmless change is listed, and calls nobody', async () => {
  const { api } = server;
  const { record, incidents, assetId } = await quietPump();
  await record(1_699, {
    ...alarm(1_100, 1_699, 'warning', true),
    kind: 'change',
    direction: 'low',
    deviation: -8,
  });
  expect(await api.all(`incidents?assetId=${assetId}&kind=change`)).toMatchObject([
    { title: `${bearing} low` },
  ]);
  expect([await incidents(), await api.all(`incidents?kind=change&inbox=true`), told]).toEqual([[], [], []]);
  expect((await api.get(`fleet?assetId=${assetId}`)).machines).toMatchObject([
    { incidentCount: 0, models: [{ fault: null }] },
  ]);
});
