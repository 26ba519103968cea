import { createClient } from 'graphql-ws';
import { getIntrospectionQuery } from 'graphql';
import { connect, createServer } from 'node:net';
import { once } from 'node:events';
import { Api, eventually } from '../../../test/api.ts';
import { addWatchedPump } from '../../../test/plant.ts';
import { createDatabase } from '../../../test/postgres.ts';
import { ADMIN_TOKEN, useServer } from '../../../test/server.ts';

/** Everything that the server sends to PostgreSQL passes through here, so that queries can be counted. */
let sent = '';
const tap = createServer();
const server = useServer(async () => {
  const url = new URL(await createDatabase());
  const port = Number(url.port);
  tap.on('connection', (client) => {
    const upstream = connect({ port, host: '127.0.0.1', noDelay: true });
    client.setNoDelay().on('data', (bytes) => (sent += bytes.toString('latin1').slice(0, 4_000)));
    for (const socket of [client, upstream]) socket.on('error', () => undefined);
    // A reset does not travel down a pipe, and the socket left open would keep Jest's worker alive.
    client.on('close', () => upstream.destroy());
    client.pipe(upstream).pipe(client);
  });
  await once(tap.listen(0, '127.0.0.1'), 'listening');
  url.port = String((tap.address() as any).port);
  return { env: { DATABASE_URL: url.href } };
});
afterAll(() => void tap.close());

const ask = async (query: string, variables?: object, api = server.api) =>
  api.send('POST', '/graphql', { query, variables });

test('records written through one door are read through the other, page by page', async () => {
  const create = 'mutation ($input: CreateAssetInput!) { createAsset(input: $input) { id } }';
  const site = (await ask(create, { input: { kind: 'site', name: 'Site' } })).body.data.createAsset;
  for (const name of ['A', 'B', 'C']) await ask(create, { input: { kind: 'unit', name, parentId: site.id } });

  const list =
    'query ($id: ID, $cursor: String) { assets(parentId: $id, limit: 2, cursor: $cursor) { items { name createdAt parent { name } } nextCursor } }';
  const first = (await ask(list, { id: site.id })).body.data.assets;
  const second = (await ask(list, { id: site.id, cursor: first.nextCursor })).body.data.assets;
  const rest = await server.api.all(`assets?parentId=${site.id}`);
  expect([...first.items, ...second.items]).toEqual(
    rest.map(({ name, createdAt }) => ({ name, createdAt, parent: { name: 'Site' } })),
  );
  expect(second.nextCursor).toBeNull();
});

test('a relation costs one query, however long the list', async () => {
  for (let index = 0; index < 12; index++) {
    const asset = await server.api.post('assets', { kind: 'equipment', name: `Fan ${index}` });
    await server.api.post('tags', { name: `fan ${index}`, assetId: asset.id });
    await server.api.post('models', {
      assetId: asset.id,
      name: 'Fan',
      tags: [`fan ${index}`],
      intervalMs: 1_000,
    });
  }
  sent = '';
  const { body } = await ask('{ models { items { asset { name children { id } } } } }');
  const names: string[] = body.data.models.items.map(({ asset }) => asset.name);
  expect(new Set(names.filter((name) => name.startsWith('Fan '))).size).toBe(12);
  expect(sent.match(/FROM "assets"/g)).toHaveLength(2);
});

test('refusals are those of REST', async () => {
  expect((await ask('{ assets { nextCursor } }', {}, new Api(server.url))).status).toBe(401);
  const { body } = await ask(`{ asset(id: "${crypto.randomUUID()}") { id } about { demo } }`);
  expect(body).toMatchObject({
    data: { asset: null, about: { demo: false } },
    errors: [{ extensions: { status: 404 } }],
  });
  const invalid = await ask('mutation { createAsset(input: {kind: "moon", name: "x"}) { id } }');
  expect(invalid.body.errors[0].extensions).toMatchObject({ status: 400, errors: [{ field: 'kind' }] });
  expect(await ask('{ nonsense }')).toMatchObject({
    status: 400,
    body: { errors: [{ message: expect.stringContaining('nonsense') }] },
  });
});

test('a query that is too deep or too costly is refused, and introspection is not', async () => {
  const nested = (field: string, depth: number) => `${`${field} { `.repeat(depth)} id ${'}'.repeat(depth)}`;
  const refusal = async (query: string, variables?: object) =>
    (await ask(query, variables)).body.errors?.[0].message;
  expect(await refusal(`{ assets { items { ${nested('parent', 9)} } } }`)).toMatch(/12 fields deep/);
  expect(
    await refusal(`query ($n: Int) { assets(limit: $n) { items { ${nested('children', 2)} } } }`, {
      n: 10_000,
    }),
  ).toMatch(/costs/);
  const doubling = Array.from(
    { length: 30 },
    (_, n) => `fragment F${n} on Asset { ...F${n + 1} ...F${n + 1} }`,
  ).join(' ');
  expect(await refusal(`{ assets { items { ...F0 } } } ${doubling} fragment F30 on Asset { id }`)).toMatch(
    /costs/,
  );
  expect(await refusal(getIntrospectionQuery())).toBeUndefined();
});

describe('subscriptions', () => {
  function subscribe(query: string, token: string) {
    const client = createClient({
      url: `${server.url.replace('http', 'ws')}/graphql`,
      connectionParams: { authorization: `Bearer ${token}` },
      retryAttempts: 0,
    });
    const received: any[] = [];
    client.subscribe(
      { query },
      {
        next: (message) => received.push(message.data),
        error: (error) => received.push({ error: (error as any).reason ?? error }),
        complete() {},
      },
    );
    return { received, end: () => client.dispose() };
  }

  test('follow jobs and incidents', async () => {
    const jobs = subscribe('subscription { jobChanged { status } }', ADMIN_TOKEN);
    const incidents = subscribe(
      'subscription { incidentChanged { model { id } contributions { tag } } }',
      ADMIN_TOKEN,
    );
    try {
      const { model, prefix } = await addWatchedPump(server.api);
      const { incidentChanged } = await eventually(() => incidents.received[0]);
      expect([incidentChanged.model.id, incidentChanged.contributions[0].tag]).toEqual([
        model.id,
        `${prefix}.bearing`,
      ]);
      expect(jobs.received).toContainEqual({ jobChanged: { status: 'succeeded' } });
    } finally {
      await Promise.all([jobs.end(), incidents.end()]);
    }
  });

  test('end the connection at a large message', async () => {
    const { received, end } = subscribe(
      `subscription { jobChanged { status } } #${'x'.repeat(200_000)}`,
      'wrong',
    );
    await eventually(() => received.length);
    await end();
    expect(JSON.stringify(received)).not.toMatch(/unknown, expired or revoked/);
  });

  test('give nothing for an unknown token', async () => {
    const { received, end } = subscribe('subscription { jobChanged { status } }', 'wrong');
    await eventually(() => received.length);
    await end();
    expect(JSON.stringify(received)).toMatch(/^\[\{"error".*unknown, expired or revoked/);
  });
});
