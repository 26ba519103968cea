import { once } from 'node:events';
import { request } from 'node:http';
import { addPump, at, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer({ env: { NODE_OPTIONS: '--max-old-space-size=512' } });
const JSON_TYPE = { 'content-type': 'application/json' };

async function post(path: string, body: BodyInit, headers = server.api.headers) {
  const init = { method: 'POST', body, headers: { ...JSON_TYPE, ...headers }, duplex: 'half' };
  const response = await fetch(server.url + path, init);
  return { status: response.status, text: await response.text() };
}

/** The status that comes while the body has only begun. */
async function statusUnsent(path: string, headers: object): Promise<number> {
  const sending = request(server.url + path, {
    method: 'POST',
    headers: { ...JSON_TYPE, 'content-length': 30e6, ...headers },
    signal: AbortSignal.timeout(10_000),
  });
  sending.write('[{},');
  const [response] = await once(sending, 'response');
  sending.destroy();
  return response.statusCode;
}

test('a caller is checked before the body is read, and a stranger may send little', async () => {
  const viewer = (await addUser(server, [{ role: 'viewer', assetId: null }])).api.headers;
  const statuses = await Promise.all([
    statusUnsent('/api/v1/samples', {}),
    statusUnsent('/graphql', {}),
    statusUnsent('/api/v1/samples', viewer),
    statusUnsent('/api/v1/session', {}),
    statusUnsent('/api/v1/nowhere', {}),
    statusUnsent('/api/v1/session', { 'content-type': 'text/plain' }),
    statusUnsent('/api/v1/session', { 'content-type': 'application/x-www-form-urlencoded' }),
  ]);
  expect(statuses).toEqual([401, 401, 403, 413, 413, 413, 413]);
  const undeclared = new Blob([`"${'x'.repeat(140_000)}"`]).stream();
  expect((await post('/api/v1/session', undeclared, {})).status).toBe(413);
});

test('what a known caller sends is bounded by its values and its depth, under a 512 MB heap', async () => {
  const list = (item: string, count: number) => `[${Array(count).fill(item)}]`;
  const empties = `[${'{},'.repeat(1e7)}{}]`;
  const answers = await Promise.all([
    post('/api/v1/samples', empties),
    post('/graphql', empties),
    post('/api/v1/models', `{"tags":${list('""', 1e6)}}`),
    post('/api/v1/models', `{"params":{"k":${'['.repeat(5_000)}${']'.repeat(5_000)}}}`),
    post('/api/v1/samples', `{"samples":${list('{"a":"]]"}', 200_000)}}`),
    post('/api/v1/assets', JSON.stringify({ ['x'.repeat(2e6)]: 1 })),
    post('/api/v1/models', `{"tags":${list('""', 200_000)}}`),
    post('/api/v1/samples', `{"samples":${list('{"tag":"","time":"","value":1}', 200_000)}}`),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([413, 413, 413, 400, 400, 400, 413, 400]);
  expect(JSON.parse(answers[7].text).errors.map(({ field }) => field)).toEqual([
    'samples[0].tag',
    'samples[0].time',
  ]);
  expect(Math.max(...answers.map(({ text }) => text.length))).toBeLessThan(10_000);
});

test.each([
  ['fields', `{${'a{'.repeat(1_600)}a${'}'.repeat(1_601)}`, /nested over/],
  ['a value', `{assets(limit:${'['.repeat(2_400)}${']'.repeat(2_400)}){nextCursor}}`, /nested over/],
  ['one name', `{assets{${'nextCursor '.repeat(4_900)}}}`, /over 500 times/],
  ['an open string', '{assets(cursor:"', /Unterminated/],
])('GraphQL that overdoes %s is refused', async (_what, query, cause) => {
  expect(await post('/graphql', JSON.stringify({ query }))).toEqual({
    status: 400,
    text: expect.stringMatching(cause),
  });
});

test("times at the calendar's ends stand for all time, and a stray sample does not squash the chart", async () => {
  const { api } = server;
  const { model, rows } = await addPump(api);
  const [tag] = rows.tags;
  const always = { from: '0001-01-01T00:00:00+14:00', to: '9999-12-31T23:59:59-12:00' };
  const version = await train(api, model.id, [always]);
  expect(version.report.rows.given).toBeGreaterThanOrEqual(rows.count);
  await api.post('deployments', { versionId: version.id, from: always.from });
  await scoredUpTo(api, version, at(1_399));
  const span = new URLSearchParams(always);
  for (const path of [
    `samples/chart?tag=${tag}`,
    `scores/chart?versionId=${version.id}`,
    `scores?versionId=${version.id}`,
    'incidents?',
  ])
    await api.get(`${path}&${span}`);

  const before = await api.get(`samples/chart?tag=${tag}`);
  const samples = ['2099-01-01T00:00:00Z', '1970-01-01T00:00:00Z'].map((time) => ({ tag, time, value: 1 }));
  await api.post('samples', { samples });
  expect(await api.get(`samples/chart?tag=${tag}`)).toEqual(before);
  expect(await api.all(`tags?name=${tag}`)).toMatchObject([
    { plausibleRange: { from: at(0), to: at(1_399) } },
  ]);
});
