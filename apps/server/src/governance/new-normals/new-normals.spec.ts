import { eventually } from '../../../test/api.ts';
import { type Machine, addMachine, close, titles, usePlant } from '../../../test/machine.ts';

const server = usePlant();
const LOW = { flow: -10 };

const tried = ({ model }: Machine, isDone = (normal: any): unknown => normal.status !== 'collecting') =>
  eventually(async () => (await server.api.all(`new-normals?modelId=${model.id}`)).slice(0, 1).find(isDone));

async function expectTaught(pump: Machine, versionId: string, level: object): Promise<void> {
  expect((await server.api.get(`versions/${versionId}`)).state).toBe('in-review');
  await server.api.post('deployments', { versionId });
  await pump.run([200, level]);
  expect(await pump.incidents('active=true')).toEqual([]);
  expect((await pump.state()).models[0].ratio).toBeLessThan(1);
  await pump.run([30, { ...level, pressure: 8 }]);
  expect(titles(await pump.incidents('active=true&inbox=true'))).toEqual(['pressure high']);
  const reproduced = await server.api.result((await server.api.post(`versions/${versionId}/reproduce`)).id);
  expect(reproduced.outcome).toBe('same');
}

test.concurrent.each([
  ['auto', 'flow'],
  ['mset', 'flow'],
  ['pca', 'current'],
])('a new normal teaches %s the new level once enough running has come', async (detector, signal) => {
  const level = { [signal]: -10 };
  const pump = await addMachine(server, { detector });
  await close(server.api, (await pump.run([30], [40, level]))[0], 'new-normal');
  expect(await tried(pump, ({ runningMs }) => runningMs)).toMatchObject({
    status: 'collecting',
    finding: expect.stringContaining('needs at least 2 h'),
  });

  await pump.run([200, level]);
  const { proof, versionId } = await tried(pump);
  expect(proof).toMatchObject({
    before: 1,
    after: 0,
    levels: [{ tag: pump.tag(signal), shift: expect.closeTo(-10, 0) }],
  });
  const { flags, sensitivity } = await server.api.get(`comparison?candidateId=${versionId}`);
  expect([flags, sensitivity.length]).toEqual([[], 5]);
  await expectTaught(pump, versionId, level);
});

test.concurrent('the memory update that a new normal proposes ends the alarm too', async () => {
  const pump = await addMachine(server);
  const { effectJobId } = await close(server.api, (await pump.run([30], [200, LOW]))[0], 'new-normal');
  const { memoryUpdateId } = await server.api.result(effectJobId);
  const { versionId } = await server.api.result(
    (await server.api.post(`memory-updates/${memoryUpdateId}/accept`, {})).id,
  );
  await expectTaught(pump, versionId, LOW);
});

test.concurrent(
  'an overhaul teaches every tag that has moved, and old faults are replayed at the new levels',
  async () => {
    const pump = await addMachine(server, { detector: 'aakr' });
    const [fault, blip] = await pump.run([30], [60, { vibration: 10 }], [200], [20, { current: 8 }], [200]);
    await close(server.api, fault, 'confirmed-fault');
    await server.api.post(`incidents/${blip.id}/close`, {
      verdict: 'false-alarm',
      from: new Date(Date.parse(blip.endedAt) + 3_600_000),
      to: new Date(Date.parse(blip.endedAt) + 7_200_000),
    });
    const overhauled = { flow: 6, bearing: -7 };
    await server.api.post('new-normals', {
      modelId: pump.model.id,
      from: pump.next(),
      collectMs: 4 * 3_600_000,
    });
    await pump.run([300, overhauled]);
    const { proof, versionId } = await tried(pump);
    expect(Object.fromEntries(proof.levels.map(({ tag, shift }: any) => [tag, Math.round(shift)]))).toEqual({
      [pump.tag('flow')]: 6,
      [pump.tag('bearing')]: -7,
    });
    const { incidents } = await server.api.get(`comparison?candidateId=${versionId}`);
    expect(incidents.map(({ candidate }: any) => candidate.firstAlarmAt)).toEqual([null, fault.startedAt]);
    await expectTaught(pump, versionId, overhauled);
  },
);

test.concurrent('the run-up to a logged failure is not taught', async () => {
  const pump = await addMachine(server);
  const [low] = await pump.run([30], [300, LOW]);
  await server.api.post('failure-log', { assetId: low.assetId, kind: 'failure', time: low.lastAlarmAt });
  await close(server.api, low, 'new-normal');
  expect(await tried(pump, ({ finding }) => /^Collected/.test(finding))).toMatchObject({
    versionId: null,
    runningMs: 0,
  });
});

test.concurrent(
  "another tag's fault is not learned with it, and reopening takes the candidate out of review",
  async () => {
    const pump = await addMachine(server);
    const [low] = await pump.run([30], [150, LOW], [150, { ...LOW, bearing: 8 }]);
    await close(server.api, low, 'new-normal');
    const { proof, versionId } = await tried(pump);
    expect(proof.levels).toMatchObject([{ tag: pump.tag('flow') }]);
    await server.api.post(`incidents/${low.id}/reopen`);
    await eventually(async () => (await server.api.get(`versions/${versionId}`)).state === 'draft');
  },
);

test.concurrent(
  'a fault that keeps growing is not taught, and comes back if the next version is in alarm too',
  async () => {
    const pump = await addMachine(server, { detector: 'mset' });
    const [incident] = await pump.run([30], [300, (row) => ({ flow: -10 - row / 10 })]);
    await close(server.api, incident, 'new-normal');
    expect(await tried(pump, ({ proof }) => proof)).toMatchObject({
      versionId: null,
      finding: expect.stringContaining('would not help'),
    });
    await server.api.post('deployments', { versionId: await pump.train() });
    expect(await pump.run([30, { flow: -40 }])).toMatchObject([{ id: incident.id, worsened: true }]);
  },
);

test.concurrent('a long spell outside the trained range is learned by training again', async () => {
  const pump = await addMachine(server, { detector: 'pca' });
  const [incident] = await pump.run([30], [400, { load: 50 }]);
  expect(incident.kind).toBe('outside-range');
  await close(server.api, incident, 'new-normal');
  const { proof, versionId } = await tried(pump);
  expect(proof).toMatchObject({ method: 'retraining', before: 1 });
  await expectTaught(pump, versionId, { load: 50 });
});
