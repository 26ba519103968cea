import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at } from '../../../test/plant.ts';
import { startTestServer, useServer } from '../../../test/server.ts';
import { createDatabase } from '../../../test/postgres.ts';

const server = useServer({ env: { PRODROME_LOG_LEVEL: 'info' } });
const metric = async (name: string) =>
  Number(new RegExp(`^${name} (.*)$`, 'm').exec(await (await fetch(`${server.url}/metrics`)).text())?.[1]);

test('scoring lag is nothing when all is scored, and grows while a row waits', async () => {
  const { prefix } = await addWatchedPump(server.api);
  expect([
    await metric('prodrome_scoring_lag_seconds'),
    await metric('prodrome_watches{role="live",failing="false"}'),
  ]).toEqual([0, 1]);
  await server.sql(`UPDATE watches SET retry_at = 'infinity'`);
  await server.api.post('samples', { samples: [{ tag: `${prefix}.flow`, time: at(1_409), value: 1 }] });
  await eventually(async () => (await metric('prodrome_scoring_lag_seconds')) > 0);
  expect(await metric('prodrome_scoring_backlog_seconds')).toBe(600);
});

test.each([
  'prodrome_watches{role="shadow",failing="true"}',
  'prodrome_stalls{kind="feed"}',
  'prodrome_jobs{kind="backtest",status="queued"}',
  'prodrome_open_incidents{level="warning"}',
  'prodrome_deliveries{status="failed"}',
])('%s is zero, and not absent', async (series) => expect(await metric(series)).toBe(0));

test('the log is JSON lines without secrets', async () => {
  await server.api.send('POST', 'session?note=in-the-query', { username: 'admin', password: 'in-the-body' });
  const lines = await eventually(
    () =>
      server.output().includes('/api/v1/session"') &&
      server
        .output()
        .split('\n')
        .filter((line) => line.startsWith('{'))
        .slice(0, -1),
  );
  expect(lines.map((line) => JSON.parse(line).level)).toContain(30);
  expect(server.output()).not.toMatch(/in-the-query|in-the-body|test-administrator/);
});

test('both explorers and the readiness check are served', async () => {
  for (const path of ['/readyz', '/api/openapi.json', '/api/docs', '/api/docs/swagger-ui-bundle.js'])
    expect([path, (await fetch(server.url + path)).status]).toEqual([path, 200]);
});

test('too many samples, too large a body and too many requests are each refused with their limit', async () => {
  const samples = Array(200_001).fill({ tag: 'a', time: at(0), value: 1 });
  expect((await server.api.send('POST', 'samples', { samples })).body.detail).toMatch(/at most 200000/);
  expect((await server.api.send('POST', 'samples', { samples: 'x'.repeat(2 ** 25) })).body).toMatchObject({
    status: 413,
    detail: expect.stringMatching(/32 MiB/),
  });

  // Two at once on an empty database, which also shows that they migrate in turn.
  const env = { DATABASE_URL: await createDatabase(), PRODROME_REQUESTS_PER_MINUTE: '2' };
  const pair = await Promise.all([startTestServer({ env }), startTestServer({ env })]);
  try {
    for (const { api } of [pair[0], pair[0], pair[1]]) await api.get('assets');
    const { body, headers } = await pair[0].api.send('GET', 'assets');
    expect([body.status, body.detail, headers.has('retry-after')]).toEqual([
      429,
      expect.stringMatching(/2 requests a minute/),
      true,
    ]);
  } finally {
    await Promise.all(pair.map((each) => each.stop()));
  }
});
