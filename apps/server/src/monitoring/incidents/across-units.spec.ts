import type { Api } from '../../../test/api.ts';
import { addFedPump } from '../../../test/incidents.ts';
import { MINUTE, at } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();
let units: any[];
let [ours, theirs, theirBlip]: any[] = [];
let engineer: Api;

beforeAll(async () => {
  const { api } = server;
  units = await Promise.all(['Unit 1', 'Unit 2'].map((name) => api.post('assets', { kind: 'unit', name })));
  const lowFlow = (row: number, values: Float64Array) =>
    void (values[1] -= row >= 1_500 && row < 1_520 ? 25 : 0);
  [[ours], [theirs, theirBlip]] = await Promise.all([
    addFedPump(api, [[1_200, 1_300]], { parentId: units[0].id }).then(({ feed }) => feed()),
    addFedPump(api, [[1_100, 1_250]], { parentId: units[1].id, change: lowFlow }).then(({ feed }) => feed()),
  ]);
  const verdict = {
    verdict: 'confirmed-fault',
    failureMode: 'Dry bearing',
    actionTaken: 'Greased it',
    to: at(1_280),
  };
  await api.post(`incidents/${theirs.id}/close`, verdict);
  await api.post(`incidents/${theirBlip.id}/close`, { verdict: 'false-alarm' });
  engineer = (await addUser(server, [{ role: 'engineer', assetId: units[0].id }])).api;
});

test("a sister machine's like incident is found with what was done, by those who may see it", async () => {
  expect(await server.api.all(`incidents/${ours.id}/similar`)).toMatchObject([
    {
      sameMachine: false,
      incident: { id: theirs.id, failureMode: 'Dry bearing', actionTaken: 'Greased it' },
    },
  ]);
  expect(await engineer.all(`incidents/${ours.id}/similar`)).toEqual([]);
});

test('the report sums up what its reader may see', async () => {
  const report = await server.api.get('reports/incidents');
  expect(report).toMatchObject({
    total: 3,
    open: 1,
    acknowledgement: { count: 2, waiting: 1, medianMs: expect.any(Number) },
    models: [
      { modelId: theirs.modelId, incidents: 2, falseAlarms: 1, confirmedFaults: 1 },
      { modelId: ours.modelId, incidents: 1, falseAlarms: 0, open: 1 },
    ],
    medianWarningMs: 180 * MINUTE,
    faults: [{ incidentId: theirs.id, warningMs: 180 * MINUTE, measuredTo: 'failure' }],
  });
  expect(report.verdicts.map(({ count }: any) => count)).toEqual([1, 0, 0, 1, 0]);
  expect((await server.api.get(`reports/incidents?from=${at(1_150)}&to=${at(1_400)}`)).total).toBe(1);
  expect(await engineer.get('reports/incidents')).toMatchObject({
    total: 1,
    faults: [],
    models: [{ modelId: ours.modelId }],
  });
  expect((await engineer.get(`reports/incidents?assetId=${units[1].id}`)).total).toBe(0);
});

test("another unit's incidents cannot be found, read or changed, and a viewer changes none", async () => {
  expect(await engineer.all('incidents?search=Greased')).toEqual([]);
  expect((await engineer.get('incidents/counts')).all).toBe(1);
  for (const part of ['', '/evidence', '/history', '/similar', '/causes', '/assignees'])
    expect((await engineer.send('GET', `incidents/${theirs.id}${part}`)).status).toBe(404);
  expect(await engineer.post('incidents/bulk', { ids: [theirs.id], action: 'reopen' })).toMatchObject({
    refused: [{ status: 404 }],
  });

  const viewer = await addUser(server, [
    { role: 'viewer', assetId: units[0].id },
    { role: 'engineer', assetId: units[1].id },
  ]);
  expect((await viewer.api.get(`incidents/${ours.id}`)).actions).toEqual([]);
  expect((await viewer.api.send('POST', `incidents/${ours.id}/acknowledge`)).status).toBe(403);
  expect((await engineer.send('PATCH', `incidents/${ours.id}`, { assigneeId: viewer.user.id })).status).toBe(
    400,
  );
});

test("a unit's own signature suggests causes there alone, and only the whole plant's engineers edit the shared ones", async () => {
  const shared = await engineer.all('fault-signatures');
  expect(shared.filter(({ generalPractice }) => !generalPractice)).toHaveLength(6);
  expect((await engineer.send('DELETE', `fault-signatures/${shared[0].id}`)).status).toBe(403);

  const symptoms = [
    { signal: 'bearing', direction: 'high' },
    { signal: 'current', direction: 'low', key: false },
    { signal: 'oil level', direction: 'low', key: false },
  ];
  const fields = { name: 'Dry bearing', equipmentType: 'pump', symptoms };
  expect((await engineer.send('POST', 'fault-signatures', fields)).status).toBe(403);
  const { id } = await engineer.post('fault-signatures', { ...fields, assetId: units[0].id });
  expect(await engineer.all(`incidents/${ours.id}/causes`)).toMatchObject([
    {
      signature: { id },
      supporting: [{ tag: ours.contributions[0].tag }],
      against: [{ expected: 'low' }],
      unmeasured: ['oil level'],
    },
  ]);
  expect(await server.api.all(`incidents/${theirs.id}/causes`)).toEqual([]);

  expect(
    (await engineer.send('PATCH', `fault-signatures/${id}`, { symptoms: symptoms.slice(1) })).status,
  ).toBe(400);
  await engineer.patch(`fault-signatures/${id}`, { equipmentType: 'fan', revision: 0 });
  expect(
    (await engineer.send('PATCH', `fault-signatures/${id}`, { name: 'Other', revision: 0 })).status,
  ).toBe(409);
  expect(await engineer.all(`incidents/${ours.id}/causes`)).toEqual([]);
});

test('a machine with no type is offered only the faults of the type that its name gives', async () => {
  const offered = async (name: string) => {
    const { id } = await server.api.post('assets', { kind: 'equipment', name });
    const faults = await server.api.all(`fault-signatures?machineId=${id}`);
    return [...new Set(faults.map(({ equipmentType }) => equipmentType).filter(Boolean))];
  };
  expect(await offered('K-101')).toEqual([]);
  expect(await offered('Feed pump 2')).toEqual(['pump']);
});
