import {
  CertificatePurpose,
  createSelfSignedCertificate,
  generatePrivateKey,
  privateKeyToPEM,
} from 'node-opcua-crypto';
import { stateCode } from '@prodrome/sdk';
import { eventually } from '../../../../test/api.ts';
import { connected, sampleWhen, statusWhen } from '../../../../test/connectors.ts';
import { YEAR, backfill, iso, startBackfill, stored, tagNamed, yearOf } from '../../../../test/history.ts';
import { PI_USER, type PiPoint, PiServer, pointPath } from '../../../../test/pi-server.ts';
import { MINUTE, pumpRows, scoredUpTo, train } from '../../../../test/plant.ts';
import { useServer } from '../../../../test/server.ts';

const server = useServer();
const HOUR = 60 * MINUTE;
const FIRST_HOUR = { from: YEAR.from, to: YEAR.from + HOUR - 1 };
let pi: PiServer;

beforeEach(async () => void (pi = await new PiServer().start()));
afterEach(async () => {
  for (const { id } of await server.api.all('connectors')) await server.api.delete(`connectors/${id}`);
  pi.stop();
});

async function add(points: PiPoint[], options = {}, fields = {}): Promise<string> {
  pi.points = points;
  const nodes = points.map(({ name }) => ({ nodeId: pointPath(name), tag: name }));
  const connector = { name: 'PI', kind: 'pi-web-api', url: pi.url, ...PI_USER, enabled: false, ...fields };
  return (
    await server.api.post('connectors', {
      ...connector,
      options: { nodes, requestsPerSecond: 1_000, pollMs: 100, ...options },
    })
  ).id;
}

const browse = (id: string, query = {}) =>
  server.api.send('GET', `connectors/${id}/nodes?${new URLSearchParams(query)}`);
const eventsOf = (readings: [number, unknown][]) => readings.map(([time, value]) => ({ time, value }));

it('loses nothing to the silent cut, to events that share a time, or to a busy server', async () => {
  pi.itemsPerCall = 20;
  pi.troubles = ['busy', 'busy'];
  // Runs of 1 to 40 events on one time, so that pages end within a run, and some hold nothing else.
  const runs = Array.from({ length: 40 }, (_, run) => ({
    time: YEAR.from + 1_000 * run + 0.25,
    count: run + 1,
  }));
  const events = runs.flatMap(({ time, count }) =>
    Array.from({ length: count }, (_, at) => ({ time, value: at + 1 })),
  );
  const job = await backfill(
    server.api,
    await add([
      { name: 'runs', events },
      { name: 'nothing', events: [] },
    ]),
    FIRST_HOUR,
  );
  expect(job.result).toMatchObject({ samples: 40, emptyTags: ['nothing'] });
  expect(await stored(server.api, 'runs')).toEqual(runs.map(({ time, count }) => [Math.floor(time), count]));
});

it('stores states, doubts and errors for what they are, and takes units and compression from the point', async () => {
  const events = [
    { value: 1.5, with: { Substituted: true } },
    { value: { Name: 'Shutdown', Value: 254, IsSystem: true } },
    { value: 2, with: { Questionable: true } },
    { value: { Name: 'On', Value: 7, IsSystem: false } },
    { value: { Name: 'Purging', Value: 2, IsSystem: false } },
    {
      value: null,
      with: { Good: false, Errors: [{ FieldName: 'Value', Message: ['It cannot be converted.'] }] },
    },
  ].map((event, at) => ({ ...event, time: YEAR.from + at }));
  await server.api.post('tags', { name: 'kept', unit: 'bar', staleAfterMs: 5_000 });
  const id = await add([
    {
      name: 'mixed',
      events,
      fields: { Descriptor: 'Mill <b>state</b>', EngineeringUnits: '°C', Step: true },
    },
    { name: 'raw', events: [], attributes: { compressing: 0, excdev: 0 } },
    { name: 'kept', events: [], fields: { EngineeringUnits: 'psi' } },
  ]);
  await backfill(server.api, id, FIRST_HOUR);
  expect((await stored(server.api, 'mixed')).map(([, value]) => value)).toEqual([
    1.5,
    'Shutdown',
    'Questionable',
    1,
    stateCode('Purging'),
    'It cannot be converted.',
  ]);
  const mixed = await tagNamed(server.api, 'mixed');
  expect(mixed).toMatchObject({
    description: 'Mill <b>state</b>',
    unit: '°C',
    interpolation: 'step',
    staleAfterMs: 32_400_000,
  });
  expect(await tagNamed(server.api, 'raw')).toMatchObject({ interpolation: null, staleAfterMs: null });
  expect(await tagNamed(server.api, 'kept')).toMatchObject({
    unit: 'bar',
    interpolation: 'ramp',
    staleAfterMs: 5_000,
  });

  await server.api.patch(`tags/${mixed.id}`, { interpolation: null });
  await backfill(server.api, id, FIRST_HOUR);
  expect((await tagNamed(server.api, 'mixed')).interpolation).toBeNull();
});

it('names the tags that fail inside a 200 or a 207, stores the others, and on a retry reads only the rest', async () => {
  const { api } = server;
  const events = eventsOf([[YEAR.from, 1]]);
  const points: PiPoint[] = ['sound', 'offline', 'closed', 'gone'].map((name) => ({ name, events }));
  const id = await add(points);
  pi.points = [points[0], { ...points[1], fails: 'in-stream' }, { ...points[2], fails: 403 }];
  const job = await backfill(api, id, FIRST_HOUR);
  for (const reason of [
    /^3 of 4 tags/,
    /"offline": The archive is offline/,
    /"closed": No read access/,
    /"gone": PI Point not found/,
  ])
    expect(job.error).toMatch(reason);
  expect([await stored(api, 'sound'), await stored(api, 'offline')]).toEqual([[[YEAR.from, 1]], []]);

  pi.points = points.slice(1);
  pi.troubles = ['broken', 'broken'];
  await api.post(`jobs/${job.id}/retry`);
  expect(await api.result(job.id)).toMatchObject({ samples: 4 });
});

it('keeps to its limit on requests, and goes on after a cancellation and an outage', async () => {
  const { api } = server;
  const year = yearOf(1);
  const id = await add([{ name: 'slow', events: eventsOf(year) }], { requestsPerSecond: 5 });
  const job = await startBackfill(api, id);
  expect((await api.send('POST', `connectors/${id}/backfill`, { from: iso(YEAR.from) })).status).toBe(409);
  await eventually(async () => (await api.get(`jobs/${job.id}`)).progress > 0);
  await api.post(`jobs/${job.id}/cancel`);
  const { requests } = pi;
  // Load can only widen this. The first request may be slow to arrive.
  expect(requests.at(-1)!.at - requests[1].at).toBeGreaterThan(100 * (requests.length - 2));
  expect((await stored(api, 'slow')).length).toBeLessThan(year.length);

  await api.patch(`connectors/${id}`, { options: { requestsPerSecond: 1_000 } });
  pi.isDown = true;
  await api.post(`jobs/${job.id}/retry`);
  await eventually(async () => (await api.get(`jobs/${job.id}`)).status === 'running' && pi.turnedAway > 0);
  pi.isDown = false;
  expect(await api.result(job.id)).toMatchObject({ samples: year.length });
  expect(await stored(api, 'slow')).toEqual(year);
});

it("follows: a value stored long ago, a late one, the hole after an outage, and a collector's backlog", async () => {
  const { api } = server;
  const now = Date.now();
  const point = { name: 'live', events: eventsOf([[now - 5 * HOUR, 1]]) };
  const arrive = (...readings: [number, number][]) =>
    (point.events = [...point.events, ...eventsOf(readings)].sort((a, b) => a.time - b.time));
  const id = await add([point], {}, { enabled: true });
  await sampleWhen(api, 'live', ({ value }) => value === 1);
  await eventually(
    async () =>
      (await server.sql(`SELECT FROM follow_cursors WHERE read_until > now() - interval '1 minute'`)).length,
  );

  arrive([now - 4 * HOUR, 2], [now - HOUR, 3], [now - MINUTE, 4]);
  await sampleWhen(api, 'live', ({ value }) => value === 3);
  arrive([now - 5 * MINUTE, 5]);
  await sampleWhen(api, 'live', ({ value }) => value === 5);

  pi.isDown = true;
  await statusWhen(api, id, ({ state }) => state === 'retrying');
  await server.sql(`UPDATE follow_cursors SET read_until = now() - interval '3 hours'`);
  arrive([now - 2 * HOUR, 6]);
  pi.isDown = false;
  await sampleWhen(api, 'live', ({ value }) => value === 6);
  expect((await stored(api, 'live', { from: 0, to: now })).map(([, value]) => value)).toEqual([
    1, 2, 6, 3, 5, 4,
  ]);
});

it("follows the other tags while one's archive is away, and fills its hole afterwards", async () => {
  const { api } = server;
  const events = eventsOf([[Date.now() - MINUTE, 1]]);
  const [away, here]: PiPoint[] = [
    { name: 'away', events, fails: 502 },
    { name: 'here', events },
  ];
  const id = await add([away, here], {}, { enabled: true });
  await sampleWhen(api, 'here', ({ value }) => value === 1);
  await statusWhen(
    api,
    id,
    ({ state, lastRefusal }) => state === 'connected' && /away cannot be read.*502/.test(lastRefusal),
  );
  away.fails = undefined;
  await sampleWhen(api, 'away', ({ value }) => value === 1);
});

it('scores live through a silence that the historian confirms, but not past a bad sample', async () => {
  const { api } = server;
  const { tags, values } = pumpRows('quiet', 600, []);
  const start = Math.floor(Date.now() / MINUTE) * MINUTE - 720 * MINUTE;
  const points = tags.map((name, column) => ({
    name,
    events: eventsOf(
      Array.from({ length: 600 }, (_, row) => [start + row * MINUTE, values[4 * row + column]]),
    ),
  }));
  const failed = {
    name: 'failed',
    events: eventsOf([[start + 600 * MINUTE, { Name: 'I/O Timeout', Value: 246, IsSystem: true }]]),
  };
  const asset = await api.post('assets', { kind: 'equipment', name: 'Quiet pump' });
  const id = await add([...points, failed], {}, { assetId: asset.id });
  await backfill(api, id, { from: start, to: Date.now() });
  const model = await api.post('models', {
    assetId: asset.id,
    name: 'Pump',
    tags,
    detector: 'mset',
    intervalMs: MINUTE,
  });
  const version = await train(api, model.id, [{ from: iso(start), to: iso(Date.now()) }]);
  expect(version.report.rows.given).toBe(600);
  await api.post('deployments', { versionId: version.id, from: iso(start + 590 * MINUTE) });
  await api.patch(`connectors/${id}`, { enabled: true });

  await scoredUpTo(api, version, iso(start + 718 * MINUTE));
  const scores = await api.all(
    `scores?versionId=${version.id}&from=${iso(start + 600 * MINUTE)}&to=${iso(start + 718 * MINUTE)}`,
  );
  expect([scores.length, ...new Set(scores.map(({ status }) => status))]).toEqual([119, 'ok']);
  expect(await server.sql(`SELECT silent_until FROM tags WHERE name = 'failed'`)).toEqual([
    { silent_until: null },
  ]);
});

it('searches points, browses an Asset Framework tree, and imports it once', async () => {
  const { api } = server;
  const names = ['FAN1.TEMP', 'FAN2.TEMP', 'FAN3.TEMP', 'FAN4.TEMP', 'LOAD'];
  const fields = { EngineeringUnits: '°C', Descriptor: 'Bearing' };
  const id = await add([]);
  pi.points = [
    ...names.map((name) => ({ name, fields, events: eventsOf([[YEAR.from, name.length]]) })),
    { name: 'FAN.NOTE', events: [], fields: { PointType: 'String' } },
  ];
  const fans = [1, 2, 3, 4].map((at) => ({
    name: `Fan ${at}`,
    template: 'ID fan',
    attributes: { Bearing: `FAN${at}.TEMP`, Rating: null },
  }));
  pi.tree = [{ name: 'North', children: [{ name: 'Unit 1', attributes: { Load: 'LOAD' }, children: fans }] }];

  const listed = async (query: object) => (await browse(id, query)).body.nodes;
  expect((await listed({})).map(({ nodeId }: any) => nodeId)).toEqual([
    String.raw`\\PI1`,
    String.raw`\\AF1\Plant`,
  ]);
  expect(await listed({ search: 'fan' })).toMatchObject(
    names.slice(0, 4).map((tag) => ({ tag, unit: '°C', description: 'Bearing' })),
  );
  expect(await listed({ nodeId: String.raw`\\AF1\Plant\North\Unit 1\Fan 1` })).toMatchObject([
    { tag: 'North.Unit 1.Fan 1.Bearing' },
  ]);

  const importTree = async () =>
    api.result(
      (
        await api.post(`connectors/${id}/tree-import`, {
          nodeId: String.raw`\\AF1\Plant`,
          timezone: 'Europe/Berlin',
        })
      ).id,
    );
  expect([await importTree(), await importTree()]).toEqual([
    { assets: 6, addedTags: 5 },
    { assets: 6, addedTags: 0 },
  ]);
  const assets = (await api.all('assets')).filter(({ timezone }) => timezone === 'Europe/Berlin');
  expect(assets.map(({ name, kind, equipmentType }) => `${name}: ${kind} ${equipmentType}`)).toEqual([
    ...fans.map(({ name }) => `${name}: equipment ID fan`),
    'North: site null',
    'Unit 1: unit null',
  ]);
  await backfill(api, id, FIRST_HOUR);
  expect(await tagNamed(api, 'North.Unit 1.Fan 2.Bearing')).toMatchObject({
    assetId: assets[1].id,
    unit: '°C',
    staleAfterMs: 32_400_000,
  });
  expect(await stored(api, 'North.Unit 1.Load')).toEqual([[YEAR.from, 4]]);
});

it('neither writes to nor describes a tag in another part of the plant', async () => {
  const { api } = server;
  const [mine, other] = await Promise.all(
    ['Mine', 'Other'].map((name) => api.post('assets', { kind: 'unit', name })),
  );
  await api.post('tags', { name: 'theirs', assetId: other.id });
  const id = await add(
    [{ name: 'theirs', events: eventsOf([[YEAR.from, 1]]), fields: { EngineeringUnits: 'bar' } }],
    {},
    { assetId: mine.id },
  );
  expect((await backfill(api, id, FIRST_HOUR)).error).toMatch(/another part of the plant/);
  expect(await tagNamed(api, 'theirs')).toMatchObject({ unit: '', interpolation: null, lastSampleAt: null });
  const elsewhere = await api.send('POST', `connectors/${id}/tree-import`, {
    nodeId: String.raw`\\AF1\Plant`,
    parentId: other.id,
  });
  expect(elsewhere.body.detail).toMatch(/connector's part of the plant/);
});

it('does not try a wrong password again, and never shows or redirects one', async () => {
  const { api } = server;
  const id = await add([], {}, { password: 'wrong', enabled: true });
  expect((await statusWhen(api, id, ({ error }) => error)).error).toMatch(/refused the sign-in.*takes Basic/);
  // Any other failure would have been tried again by the next report.
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(pi.requests).toHaveLength(1);
  await api.patch(`connectors/${id}`, { password: PI_USER.password });
  await connected(api, id);
  const moved = await api.send('PATCH', `connectors/${id}`, { options: { authentication: 'bearer' } });
  expect(moved.body.detail).toMatch(/enter it again/);
  expect(
    JSON.stringify([await api.all('connectors'), await api.all('audit'), server.output()]),
  ).not.toContain(PI_USER.password);
});

it('signs in with Bearer, renews a token that has expired, and trusts only the authority it was given', async () => {
  const privateKey = await generatePrivateKey(2048);
  const subject = { subject: 'CN=PI1', ip: ['127.0.0.1'], purpose: CertificatePurpose.ForApplication };
  const { cert } = await createSelfSignedCertificate({
    privateKey,
    ...subject,
    notBefore: new Date(Date.now() - HOUR),
    validity: 2,
  });
  pi.stop();
  pi = await new PiServer().start({ cert, key: (await privateKeyToPEM(privateKey)).privPem });
  // Each token serves once.
  pi.accepts = (given) => pi.tokens.delete(given.replace('Bearer ', ''));

  expect((await browse(await add([], { authentication: 'bearer' }))).body.detail).toMatch(
    /not signed by a known authority/,
  );
  const options = { authentication: 'bearer', caCertificate: cert };
  expect((await browse(await add([], options))).body.nodes).toHaveLength(2);
  expect((await browse(await add([], options, { password: 'wrong' }))).body.detail).toMatch(
    /refused the client id and secret/,
  );
  pi.accepts = (given) => given === 'Bearer ready-made';
  expect((await browse(await add([], options, { username: '', password: 'ready-made' }))).status).toBe(200);
});
