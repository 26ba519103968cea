import { randomUUID } from 'node:crypto';
import { proposedUpdate, addAdaptingPump } from '../../../test/adapting-pump.ts';
import { Api } from '../../../test/api.ts';
import { queryFields, queryOf } from '../../../test/graphql.ts';
import { type ApiDescription, type Filling, type Operation, describeServer } from '../../../test/openapi.ts';
import { addWatchedPump, at } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addSignedInUser, addUser } from '../../../test/users.ts';

const server = useServer();
let description: ApiDescription;
beforeAll(async () => (description = await describeServer(server.url)));

const STREAM = 'GET events';
const nothingThere: Filling = {
  id: (_, isInteger) => (isInteger ? 999_999 : randomUUID()),
  text: 'nothing',
  tag: 'nothing',
};

function call(api: Api, operation: Operation, filling: Filling) {
  const { path, body } = description.fill(operation, filling);
  return api.send(operation.method, path, body);
}

describe('every route', () => {
  /** Adding to this list opens a route to anyone who can reach the server. */
  const PUBLIC = /^(POST session|GET about|GET \/(healthz|readyz|metrics)|GET (session\/)?(oidc|sso)\b.*)$/;
  /** The highest role that each permission refuses. */
  const REFUSED = { read: null, operate: 'viewer', approve: 'engineer', administer: 'approver' } as const;
  /** These change nothing but the caller's own things, or nothing at all. */
  const OPEN_TO_VIEWERS = /^\w+ (session|tokens)\b/;

  test('names a permission, and one fit for what it does', () => {
    const faults = description.operations.filter(({ name, method, permission = '' }) => {
      if (permission === 'public') return !PUBLIC.test(name);
      if (permission === 'signed-in' || permission === 'read')
        return method !== 'GET' && !OPEN_TO_VIEWERS.test(name);
      return !(permission in REFUSED);
    });
    expect(faults.map(({ name, permission }) => `${name}: ${permission}`)).toEqual([]);
    expect(description.operations.length).toBeGreaterThan(80);
  });

  test('answers 401 to a stranger, and 403 to the role below', async () => {
    const below: Record<string, Api> = {};
    for (const [permission, role] of Object.entries(REFUSED)) {
      const { api, user } = await addUser(server, [{ role: role ?? 'viewer', assetId: null }]);
      if (!role) await server.api.patch(`users/${user.id}`, { grants: [] });
      below[permission] = api;
    }
    const faults: string[] = [];
    for (const operation of description.operations.filter(({ permission }) => permission !== 'public')) {
      const callers = [
        [new Api(server.url), 401],
        [new Api(server.url, { authorization: 'Bearer prd_wrong' }), 401],
        [below[operation.permission!], 403],
      ] as const;
      for (const [api, expected] of callers.filter(([api]) => api)) {
        const { status } = await call(api, operation, nothingThere);
        if (status !== expected) faults.push(`${operation.name}: ${status}, not ${expected}`);
      }
    }
    expect(faults).toEqual([]);
  });
});

describe('an administrator of unit 1', () => {
  const MARK = 'Hidden-2';
  let one: Api, two: Api, unit: any, own: any, pump: any;
  /** Every id that came to be while unit 2 was built, by table. */
  const hidden = new Map<string, (string | number)[]>();

  async function allIds(): Promise<{ table: string; id: string | number }[]> {
    const tables = await server.sql(
      `SELECT table_name AS name FROM information_schema.columns
       WHERE table_schema = 'public' AND column_name = 'id' AND (data_type = 'uuid' OR table_name = 'tags')`,
    );
    const selects = tables.map(({ name }) => `SELECT '${name}' AS "table", to_jsonb(id) AS id FROM ${name}`);
    return server.sql(selects.join(' UNION ALL '));
  }

  beforeAll(async () => {
    const site = await server.api.post('assets', { kind: 'site', name: 'Site' });
    const first = await server.api.post('assets', { kind: 'unit', name: 'Unit 1', parentId: site.id });
    ({ api: one } = await addSignedInUser(server, [{ role: 'administrator', assetId: first.id }]));
    own = await addWatchedPump(server.api, { parentId: first.id });

    const before = new Set((await allIds()).map(({ id }) => id));
    unit = await server.api.post('assets', { kind: 'unit', name: MARK, parentId: site.id });
    ({ api: two } = await addSignedInUser(server, [{ role: 'administrator', assetId: unit.id }]));
    pump = await addAdaptingPump(two, { parentId: unit.id, faults: [[2_000, 2_020]] });
    const update = await proposedUpdate(two, pump.model.id);
    const [incident] = await two.all('incidents');
    await two.post(`incidents/${incident.id}/close`, {
      verdict: 'confirmed-fault',
      failureMode: MARK,
      actionTaken: MARK,
    });
    await two.upload(`${MARK}.csv`, `time,${MARK}.tag\n${at(0)},1\n${at(1)},2\n`, `assetId=${pump.asset.id}`);
    await two.post('backtests', {
      modelId: pump.model.id,
      test: { from: at(1_000), to: at(1_100) },
      versionIds: [pump.version.id],
    });
    await two.patch(`assets/${unit.id}/approval-rule`, { secondPerson: true, reason: MARK });
    const connector = { kind: 'mqtt', name: MARK, url: server.url.replace('http', 'mqtt'), enabled: false };
    await two.post('connectors', { ...connector, assetId: unit.id, options: { topics: ['plant'] } });
    // Then one of whatever else can be made from its schema, so that a new kind of record is swept too.
    const known: Record<string, string> = {
      assetId: pump.asset.id,
      modelId: pump.model.id,
      id: incident.id,
      updateId: update.id,
    };
    const makers = description.operations.filter(
      ({ name, bodySchema }) =>
        bodySchema && /^POST ([\w-]+|incidents\/\{id\}\/(comments|notes))$/.test(name),
    );
    for (const operation of makers.filter(({ permission }) => permission !== 'public'))
      await call(two, operation, { id: (field) => known[field], text: MARK, tag: pump.model.tags[0] });
    for (const { table, id } of (await allIds()).filter(({ id }) => !before.has(id)))
      hidden.set(table, [...(hidden.get(table) ?? []), id]);
  });

  function secretsIn(answer: unknown, asked = ''): string[] {
    const text = JSON.stringify(answer ?? '');
    const ids = [...hidden.values()].flat().filter((id) => typeof id === 'string');
    return [MARK, pump.prefix, ...ids].filter((secret) => text.includes(secret) && !asked.includes(secret));
  }

  test('finds nothing of unit 2 in any list, search or export', async () => {
    const ownIds: Record<string, string> = {
      modelId: own.model.id,
      versionId: own.version.id,
      candidateId: own.version.id,
      assetId: own.asset.id,
    };
    const [ownIncident] = await one.all('incidents');
    const ofKind: Record<string, string> = {
      incidents: ownIncident.id,
      models: own.model.id,
      versions: own.version.id,
      assets: own.asset.id,
    };
    const leaks: string[] = [];
    const shownToUnitTwo = new Set<string>();
    for (const operation of description.operations.filter(
      ({ method, name }) => method === 'GET' && name !== STREAM,
    )) {
      const fillings: Filling[] = [
        { id: () => undefined, text: MARK, tag: pump.model.tags[0] },
        { id: () => undefined, text: MARK, tag: pump.model.tags[0], searches: true },
        {
          id: (field) => ownIds[field] ?? (field === 'id' ? ofKind[operation.path.split('/')[3]] : undefined),
          text: 'a',
          tag: own.model.tags[0],
        },
      ];
      for (const [index, filling] of fillings.entries()) {
        const { status, body } = await call(one, operation, filling);
        const asked = status >= 400 ? description.fill(operation, filling).path : '';
        if (secretsIn(body, asked).length > 0)
          leaks.push(`${operation.name} (${index}): ${secretsIn(body, asked)}`);
      }
      const { status, body } = await call(two, operation, fillings[0]);
      if (status === 200 && secretsIn(body).length > 0) shownToUnitTwo.add(operation.name);
    }
    expect(leaks).toEqual([]);
    // The sweep can see a leak: the same calls do show unit 2 to its own people.
    const expected = [
      'assets',
      'tags',
      'samples',
      'incidents',
      'memory-updates',
      'audit/export',
      'templates',
      'users',
      'jobs',
    ];
    expect([...shownToUnitTwo]).toEqual(expect.arrayContaining(expected.map((path) => `GET ${path}`)));
  });

  test('gets the same answer to any id of unit 2 as to one that does not exist, and changes nothing there', async () => {
    const guesses = [...new Set([unit.id, pump.asset.id, ...[...hidden.values()].map(([id]) => id)])];
    const faults: string[] = [];
    let refusals = 0;
    for (const operation of description.operations.filter(({ name }) => name !== STREAM)) {
      const kinds = new Set<boolean>();
      description.fill(operation, { ...nothingThere, id: (_, isInteger) => kinds.add(isInteger) && 0 });
      if (kinds.size === 0) continue;
      const { status: absent } = await call(one, operation, nothingThere);
      if (absent === 404) refusals++;
      const tries = guesses.filter((guess) => kinds.has(typeof guess === 'number'));
      await Promise.all(
        tries.map(async (guess) => {
          const id: Filling['id'] = (field, isInteger) =>
            isInteger === (typeof guess === 'number') ? guess : nothingThere.id(field, isInteger);
          const { status, body } = await call(one, operation, { ...nothingThere, id });
          if (status !== absent || secretsIn(body, String(guess)).length > 0)
            faults.push(`${operation.name}: ${status} for ${guess}, ${absent} for none`);
        }),
      );
    }
    expect(faults).toEqual([]);
    expect(refusals).toBeGreaterThan(50);
    const { name } = await one.get('session');
    expect(await server.api.all(`audit?assetId=${unit.id}&actor=${name}`)).toEqual([]);
  });

  test('finds nothing of unit 2 through any GraphQL query or relation', async () => {
    const guesses = [unit.id, pump.asset.id, pump.model.id, pump.version.id, hidden.get('incidents')![0]];
    const leaks: string[] = [];
    const shownToUnitTwo = new Set<string>();
    for (const field of queryFields) {
      const ids = [undefined, own.asset.id, ...guesses];
      for (const query of new Set(ids.map((id) => queryOf(field, id, pump.model.tags[0])))) {
        const [{ body }, theirs] = await Promise.all(
          [one, two].map((api) => api.send('POST', '/graphql', { query })),
        );
        // A refusal may repeat what was asked for.
        const found = [...secretsIn(body.data), ...secretsIn(body.errors, query)];
        if (found.length > 0) leaks.push(`${field.name}: ${found}`);
        if (secretsIn(theirs.body.data).length > 0) shownToUnitTwo.add(field.name);
      }
    }
    expect(leaks).toEqual([]);
    expect([...shownToUnitTwo]).toEqual(
      expect.arrayContaining([
        'asset',
        'assets',
        'tags',
        'model',
        'versions',
        'incident',
        'incidents',
        'audit',
      ]),
    );
  });

  test("cannot reach unit 2's tags through a model, a template or samples of their own", async () => {
    const [tag] = pump.model.tags;
    const sample = { tag, time: at(0), value: 1 };
    expect((await one.send('POST', 'samples', { samples: [sample], assetId: own.asset.id })).status).toBe(
      403,
    );
    expect((await one.send('PATCH', `models/${own.model.id}`, { tags: [tag] })).status).toBe(404);
    const targets = [{ assetId: own.asset.id, code: pump.prefix, tags: { COAL_FLOW: tag } }];
    const { mappings } = await one.post('templates/coal-mill/preview', {
      pattern: '{code}*{signal}*',
      targets,
    });
    expect(mappings[0].signals.filter(({ tag }: any) => tag)).toEqual([]);
  });

  test('hears nothing of unit 2 on the live stream', async () => {
    const stream = await fetch(`${server.url}/api/v1/events`, { headers: one.headers });
    for (const { version } of [pump, own])
      await server.api.post('deployments', { versionId: version.id, role: 'shadow' });
    let heard = '';
    for await (const chunk of stream.body!) {
      heard += Buffer.from(chunk);
      if (heard.includes(own.asset.id)) break;
    }
    expect(heard).toContain(own.asset.id);
    expect(secretsIn(heard)).toEqual([]);
  });
});
