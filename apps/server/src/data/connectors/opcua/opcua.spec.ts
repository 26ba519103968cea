import { X509Certificate } from 'node:crypto';
import { eventually } from '../../../../test/api.ts';
import { connected, sampleWhen, statusWhen } from '../../../../test/connectors.ts';
import { OPCUA_USER, useOpcuaServer } from '../../../../test/opcua-server.ts';
import { FAULT_ROW, MINUTE, START, addWatchedPump, at, pumpRows } from '../../../../test/plant.ts';
import { useServer } from '../../../../test/server.ts';

const server = useServer();
const plc = useOpcuaServer();
const SIGNALS = ['load', 'flow', 'current', 'bearing'];
const nodesOf = (prefix: string, names: string[]) =>
  names.map((name) => ({ nodeId: `ns=1;s=${name}`, tag: `${prefix}.${name}` }));

/** A connector in a secured session. */
async function addTrusted(options: object = {}): Promise<string> {
  const { api } = server;
  const { id } = await api.post('connectors', {
    name: 'PLC',
    kind: 'opcua',
    url: plc.url(),
    ...OPCUA_USER,
    enabled: false,
    options: { serverFingerprint: plc.fingerprint, ...options },
  });
  await plc.trust((await api.get(`connectors/${id}/certificate`)).pem);
  await api.patch(`connectors/${id}`, { enabled: true });
  await connected(api, id);
  return id;
}

afterEach(async () => {
  for (const { id } of await server.api.all('connectors')) await server.api.delete(`connectors/${id}`);
});

describe('with a server that has never trusted Prodrome', () => {
  const plc = useOpcuaServer();

  it('opens a secured session only when each side trusts the other, and the password is right', async () => {
    const { api } = server;
    const { id } = await api.post('connectors', {
      name: 'PLC',
      kind: 'opcua',
      url: plc.url(),
      ...OPCUA_USER,
      password: 'wrong',
    });
    const untrusted = await statusWhen(api, id, ({ offeredFingerprint }) => offeredFingerprint);
    expect(untrusted).toMatchObject({ state: 'retrying', offeredFingerprint: plc.fingerprint });

    await api.patch(`connectors/${id}`, { options: { serverFingerprint: plc.fingerprint } });
    expect((await statusWhen(api, id, ({ error }) => error)).error).toMatch(/trust Prodrome's certificate/);

    await plc.trust((await api.get(`connectors/${id}/certificate`)).pem);
    await statusWhen(api, id, ({ error }) => /BadUserAccessDenied/.test(error));

    await api.patch(`connectors/${id}`, { password: OPCUA_USER.password });
    expect(await connected(api, id)).toMatchObject({ error: null, offeredFingerprint: null });
  });
});

it('browses the server', async () => {
  const id = await addTrusted();
  await plc.write({ name: 'running', value: true });
  expect((await server.api.get(`connectors/${id}/nodes`)).nodes).toContainEqual({
    nodeId: 'ns=1;s=Pump',
    name: 'Pump',
    isVariable: false,
    reading: null,
  });
  const { nodes } = await server.api.get(
    `connectors/${id}/nodes?nodeId=${encodeURIComponent('ns=1;s=Pump')}`,
  );
  expect(nodes).toContainEqual({ nodeId: 'ns=1;s=running', name: 'running', isVariable: true, reading: '1' });
  expect((await server.api.send('GET', `connectors/${id}/nodes?nodeId=i%3D999999`)).body.detail).toMatch(
    /BadNodeIdUnknown/,
  );
});

it('turns values written to the server into an incident, at their source times', async () => {
  const { api } = server;
  const { prefix, version } = await addWatchedPump(api, { rows: (prefix) => pumpRows(prefix, FAULT_ROW) });
  const { values } = pumpRows(prefix);
  const writeRow = (row: number) =>
    plc.write(
      ...SIGNALS.map((name, tag) => ({ name, value: values[4 * row + tag], time: START + row * MINUTE })),
    );
  await writeRow(FAULT_ROW);
  await addTrusted({ nodes: nodesOf(prefix, SIGNALS), samplingMs: 10, repeatMs: 0 });
  for (let row = FAULT_ROW + 1; row < FAULT_ROW + 12; row++) await writeRow(row);

  const incident = await eventually(async () => (await api.all(`incidents?versionId=${version.id}`))[0]);
  expect(incident.contributions[0]).toMatchObject({ tag: `${prefix}.bearing`, direction: 'high' });
  const last = await sampleWhen(api, `${prefix}.bearing`, ({ time }) => time === at(FAULT_ROW + 11));
  expect(last.value).toBe(values[4 * (FAULT_ROW + 11) + 3]);
});

it('keeps status codes, reads 64-bit numbers, repeats steady values, and names a node that is not there', async () => {
  const { api } = server;
  await plc.write({ name: 'running', value: true });
  const id = await addTrusted({
    nodes: nodesOf('plc', ['flow', 'running', 'count', 'nothing']),
    repeatMs: 1_000,
  });
  expect((await connected(api, id)).lastRefusal).toMatch(/ns=1;s=nothing: BadNodeIdUnknown/);
  await plc.write(
    { name: 'flow', value: 3, status: 'UncertainSensorNotAccurate' },
    { name: 'count', value: [0xffffffff, 0xfffffffb] },
  );
  const since = new Date().toISOString();
  expect(
    await sampleWhen(api, 'plc.flow', ({ quality }) => quality === 'UncertainSensorNotAccurate'),
  ).toMatchObject({ value: null });
  await sampleWhen(api, 'plc.count', ({ value }) => value === -5);
  expect(await sampleWhen(api, 'plc.running', ({ time }) => time > since)).toMatchObject({ value: 1 });
});

it('carries on after the server is killed and restarted', async () => {
  const id = await addTrusted({ nodes: nodesOf('restarted', ['flow']) });
  await plc.kill();
  await statusWhen(server.api, id, ({ state }) => state === 'retrying');
  await plc.start();
  await plc.write({ name: 'flow', value: 77 });
  await sampleWhen(server.api, 'restarted.flow', ({ value }) => value === 77);
  const status = await statusWhen(server.api, id, ({ latest }) => latest.some(({ value }) => value === 77));
  expect(status).toMatchObject({ state: 'connected', latest: [{ tag: 'restarted.flow' }] });
});

it('connects with no security when told to', async () => {
  await plc.write({ name: 'flow', value: 78 });
  const options = { security: 'none', nodes: nodesOf('open', ['flow']) };
  await server.api.post('connectors', { name: 'Open', kind: 'opcua', url: plc.url(), options });
  await sampleWhen(server.api, 'open.flow', ({ value }) => value === 78);
});

it('takes up a node that comes later, dates a value that has no source time, and counts an overflow', async () => {
  const { api } = server;
  const options = {
    security: 'none',
    samplingMs: 10,
    nodes: nodesOf('late', ['flow', 'later', 'load', 'current']),
  };
  const late = await api.post('connectors', { name: 'Late', kind: 'opcua', url: plc.url(), options });
  expect((await connected(api, late.id)).lastRefusal).toMatch(/s=later: BadNodeIdUnknown/);
  await plc.write({ name: 'later', value: 1 });
  await sampleWhen(api, 'late.later', ({ value }) => value === 1);

  const since = new Date().toISOString();
  await plc.write({ name: 'later', value: 2, time: Date.UTC(1601, 0) });
  await sampleWhen(api, 'late.later', ({ value, time }) => value === 2 && time >= since);
  await plc.write({ name: 'later', value: 3, status: 'GoodWithOverflowBit' });
  await sampleWhen(api, 'late.later', ({ value }) => value === 3);
  expect(await statusWhen(api, late.id, ({ dropped }) => dropped)).toMatchObject({ dropped: 1, refused: 1 });

  await plc.write({ name: 'later', value: 0, status: 'Deleted' });
  await statusWhen(api, late.id, ({ refused }) => refused > 1);
  await plc.write({ name: 'later', value: 4 });
  await sampleWhen(api, 'late.later', ({ value }) => value === 4);
});

it('names an organization in its certificate, which can be renewed', async () => {
  const { api } = server;
  const spare = await api.post('connectors', {
    name: 'Spare',
    kind: 'opcua',
    url: plc.url(),
    enabled: false,
  });
  const path = `connectors/${spare.id}/certificate`;
  expect(new X509Certificate((await api.get(path)).pem).subject).toMatch(/^O=\w/m);
  const { pem } = await api.post(path, { organization: 'Kraftwerk Süd, CN=x/y' });
  await plc.trust(pem);
  expect(new X509Certificate(pem).subject.split('\n').sort()).toEqual([
    'CN=Prodrome',
    'O=Kraftwerk Sud CN x y',
  ]);
  expect((await api.get(path)).pem).toBe(pem);
});
