import { Aedes } from 'aedes';
import { once } from 'node:events';
import { type AddressInfo, type Server, createServer } from 'node:net';
import { createRequire } from 'node:module';
import pg from 'pg';
import { eventually } from '../../../../test/api.ts';
import { connected, sampleWhen, statusWhen } from '../../../../test/connectors.ts';
import { startTestServer, useServer } from '../../../../test/server.ts';
import { addUser } from '../../../../test/users.ts';

const sparkplug = createRequire(import.meta.url)('sparkplug-payload').get('spBv1.0');
const server = useServer({ env: { PRODROME_SECRET_KEY: 'a-key-that-both-workers-are-given-in-tests' } });
const login = { username: 'prodrome', password: 'the-broker-password' };

let broker: Aedes;
let listener: Server;
let port = 0;
let connections = 0;

async function startBroker(): Promise<void> {
  broker = await Aedes.createBroker({
    authenticate: (_client, _name, password, done) => done(null, String(password) === login.password),
  });
  broker.on('client', () => connections++);
  await once((listener = createServer(broker.handle).listen(port, '127.0.0.1')), 'listening');
  ({ port } = listener.address() as AddressInfo);
}

async function stopBroker(): Promise<void> {
  listener.close();
  await new Promise((resolve) => broker.close(resolve as () => void));
}

const publish = (topic: string, payload: unknown, retain = false) =>
  new Promise((resolve) => {
    const bytes = Buffer.from(
      ArrayBuffer.isView(payload) ? (payload as Uint8Array) : JSON.stringify(payload),
    );
    broker.publish({ cmd: 'publish', topic, payload: bytes, qos: 1, retain, dup: false }, resolve);
  });

const add = (fields: object, api = server.api) =>
  api.post('connectors', {
    name: 'Broker',
    kind: 'mqtt',
    url: `mqtt://127.0.0.1:${port}`,
    ...login,
    ...fields,
  });

beforeAll(startBroker);
afterAll(stopBroker);
afterEach(async () => {
  for (const { id } of await server.api.all('connectors')) await server.api.delete(`connectors/${id}`);
  await eventually(() => broker.connectedClients === 0);
});

it('stores JSON, through a restart of the broker and a pause of its own', async () => {
  const { api } = server;
  await publish('plant/old', 5, true);
  const { id } = await add({ options: { topics: ['plant/#'], tagPrefix: 'mq:' } });
  await connected(api, id);
  await publish('plant/pump', { time: '2024-01-01T00:00:00Z', flow: 1.5 });
  await publish('plant/pump', Buffer.from('{"flow":'));
  expect(await sampleWhen(api, 'mq:plant/pump/flow', () => true)).toMatchObject({
    time: '2024-01-01T00:00:00.000Z',
    value: 1.5,
  });
  const status = await statusWhen(api, id, ({ refused, stored }) => refused && stored);
  expect(status).toMatchObject({ stored: 1, latest: [{ tag: 'mq:plant/pump/flow', value: 1.5 }] });
  expect(status.lastRefusal).toMatch(/plant\/pump: it is not valid JSON/);

  await stopBroker();
  await statusWhen(api, id, ({ state, error }) => state === 'retrying' && error);
  await startBroker();
  await connected(api, id);
  await publish('plant/pump', { flow: 2 });
  await sampleWhen(api, 'mq:plant/pump/flow', ({ value }) => value === 2);

  expect((await api.patch(`connectors/${id}`, { enabled: false })).status.state).toBe('off');
  await eventually(() => broker.connectedClients === 0);
  await publish('plant/pump', { flow: 3 });
  await api.patch(`connectors/${id}`, { enabled: true });
  await sampleWhen(api, 'mq:plant/pump/flow', ({ value }) => value === 3);
});

it('acknowledges a message only once it is stored', async () => {
  const { api } = server;
  const { id } = await add({ options: { topics: ['kept'] } });
  await connected(api, id);
  let acknowledged = 0;
  broker.on('ack', () => acknowledged++);
  const send = (value: number) => publish('kept', { value, time: 1_700_000_000 + value });
  await send(0);
  await publish('kept', Buffer.from('{"unreadable'));
  await eventually(() => acknowledged === 2);

  const holder = new pg.Client(server.databaseUrl);
  await holder.connect();
  try {
    await holder.query('BEGIN; LOCK TABLE samples IN SHARE MODE');
    for (let value = 1; value < 300; value++) await send(value);
    await statusWhen(api, id, ({ latest }) => latest[0]?.value === 299);
    expect(acknowledged).toBe(2);
  } finally {
    await holder.end();
  }
  await eventually(() => acknowledged === 301);
  expect(await api.all('samples?tag=kept')).toHaveLength(300);
});

it('asks a Sparkplug node for the birth that it missed, and then reads its aliases', async () => {
  const encode = (seq: number, metric: object) =>
    sparkplug.encodePayload({
      seq,
      timestamp: Date.now(),
      metrics: [{ alias: 7, type: 'Double', ...metric }],
    });
  const asked = new Promise<any>((resolve) =>
    broker.subscribe(
      'spBv1.0/Mill/NCMD/Edge',
      ({ payload }, done) => (resolve(sparkplug.decodePayload(payload)), done()),
      () => {},
    ),
  );
  await connected(server.api, (await add({ kind: 'sparkplug' })).id);
  await publish('spBv1.0/Mill/NDATA/Edge', encode(9, { value: 1 }));
  expect((await asked).metrics).toMatchObject([
    { name: 'Node Control/Rebirth', type: 'Boolean', value: true },
  ]);
  await publish('spBv1.0/Mill/NBIRTH/Edge', encode(0, { name: 'Power', value: 2 }));
  await publish('spBv1.0/Mill/NDATA/Edge', encode(1, { value: 3.5 }));
  await sampleWhen(server.api, 'Mill/Edge/Power', ({ value }) => value === 3.5);
});

it('reads quality numbers as it is told, and keeps the good sample under whose time a failure comes', async () => {
  await connected(server.api, (await add({ options: { topics: ['da'], qualityScheme: 'opc-da' } })).id);
  for (const quality of [192, 0]) await publish('da', { flow: 7, quality, time: '2024-01-01T00:00:00Z' });
  await sampleWhen(server.api, 'da/flow', ({ value }) => value === null);
  expect(await server.api.all('samples?tag=da/flow')).toMatchObject([{ value: 7 }, { quality: 'quality 0' }]);
});

it('says when a password is wrong, and never shows or redirects one', async () => {
  const { api } = server;
  const { id } = await add({ password: 'a-wrong-password', options: { topics: ['x'] } });
  expect((await statusWhen(api, id, ({ error }) => error)).error).toMatch(/Not authorized/);
  const changed = await api.patch(`connectors/${id}`, { password: login.password });
  await connected(api, id);
  const seen = [
    changed,
    await api.all('connectors'),
    await api.all('audit'),
    await server.sql('SELECT * FROM connectors'),
    server.output(),
  ];
  expect(changed.hasPassword).toBe(true);
  expect(JSON.stringify(seen)).not.toMatch(/the-broker-password|a-wrong-password/);
  expect(JSON.stringify(seen.slice(0, 3))).not.toMatch(/sealed/);
  const moved = await api.send('PATCH', `connectors/${id}`, { url: `mqtt://localhost:${port}` });
  expect([moved.status, moved.body.detail]).toEqual([422, expect.stringMatching(/enter it again/)]);
});

it('keeps to its own part of the plant', async () => {
  const { api } = server;
  const [own, other] = await Promise.all(
    ['One', 'Two'].map((name) => api.post('assets', { kind: 'site', name })),
  );
  await api.post('samples', {
    assetId: other.id,
    samples: [{ tag: 'site/theirs', time: '2024-01-01T00:00:00Z', value: 1 }],
  });
  const [admin, neighbour] = await Promise.all(
    [own, other].map(({ id }) => addUser(server, [{ role: 'administrator', assetId: id }])),
  );
  await expect(add({ options: { topics: ['site'] } }, admin.api)).rejects.toThrow(/403/);
  const { id } = await add({ assetId: own.id, options: { topics: ['site'] } }, admin.api);
  await connected(admin.api, id);
  await publish('site', { theirs: 2, ours: 3 });
  await sampleWhen(admin.api, 'site/ours', ({ value }) => value === 3);
  expect((await statusWhen(api, id, ({ refused }) => refused)).lastRefusal).toMatch(
    /"site\/theirs" belongs to another part/,
  );
  expect(await api.all('samples?tag=site/theirs')).toHaveLength(1);
  expect(await neighbour.api.all('connectors')).toEqual([]);
  expect((await neighbour.api.send('GET', `connectors/${id}`)).status).toBe(404);
});

it('is run by one worker of two, and by the other when that one stops', async () => {
  const env = {
    DATABASE_URL: server.databaseUrl,
    PRODROME_SECRET_KEY: 'a-key-that-both-workers-are-given-in-tests',
  };
  const second = await startTestServer({ env });
  try {
    const before = connections;
    server.child.kill('SIGSTOP');
    const { id } = await add({ options: { topics: ['shared'] } }, second.api);
    await connected(second.api, id).finally(() => server.child.kill('SIGCONT'));
    for (const value of [1, 2, 3]) {
      await publish('shared', value);
      await statusWhen(server.api, id, ({ stored }) => stored === value);
    }
    expect(connections - before).toBe(1);
  } finally {
    server.child.kill('SIGCONT');
    await second.stop();
  }
  await publish('shared', 4);
  await sampleWhen(server.api, 'shared', ({ value }) => value === 4);
});
