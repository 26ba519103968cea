import { once } from 'node:events';
import { createServer } from 'node:http';
import { eventually } from '../../../test/api.ts';
import { addPump, at, postRows, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';
import { startReceiver } from '../../../test/webhook-receiver.ts';

const server = useServer({ env: { PRODROME_PUBLIC_URL: 'https://prodrome.example' } });
const UNIT = '<!channel> [Unit](https://elsewhere.example) & *1*';
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let unit: any, pumps: any[], limited: any, slack: any;

const bodies = (path: string) =>
  receiver.requests.filter((request) => request.path === path).map(({ body }) => JSON.parse(body));
const add = (path: string, fields: object = {}) =>
  server.api.post('destinations', {
    name: path,
    url: receiver.url + path,
    events: ['incident.opened'],
    ...fields,
  });

/** Ten pumps of one unit whose bearings run hot within nine minutes, and one that follows two hours later. */
beforeAll(async () => {
  const { api } = server;
  receiver = await startReceiver();
  unit = await api.post('assets', { kind: 'unit', name: UNIT });
  await add('/hook');
  await add('/each', { groupEvents: false, rateLimit: null });
  limited = await add('/limited', {
    groupEvents: false,
    events: ['incident.closed'],
    rateLimit: { messages: 3, windowMs: 4_000 },
  });
  slack = await add('/slack/secret-path', { kind: 'slack' });
  await add('/teams', { kind: 'teams' });
  pumps = await Promise.all(
    Array.from({ length: 11 }, async () => {
      const rows = (prefix: string) => pumpRows(prefix, 300, []);
      const pump = await addPump(api, { parentId: unit.id, rows, model: { detector: 'pca' } });
      const version = await train(api, pump.model.id, [{ from: at(0), to: at(299) }]);
      await api.post('deployments', { versionId: version.id });
      return { ...pump, version };
    }),
  );
  const samples: object[] = [];
  const collector: any = { post: (_: string, body: any) => samples.push(...body.samples) };
  for (const [index, { prefix }] of pumps.entries())
    await postRows(collector, pumpRows(prefix, 460, [[index < 10 ? 310 + index : 440, Infinity]]));
  // On a busy test machine, the pumps may be scored further apart than the gate waits.
  await server.sql(`UPDATE destinations SET paused_until = now() + interval '1 hour'`);
  await api.post('samples', { samples });
  for (const { version } of pumps) await scoredUpTo(api, version, at(459));
  await server.sql('UPDATE destinations SET paused_until = NULL');
});
afterAll(() => receiver.stop());

test('ten machines of a unit that alarm together are shown and told as one event', async () => {
  const incidents = await server.api.all('incidents');
  const [alone, ...together] = incidents;
  const { event } = together[0];
  expect([alone.event, event]).toMatchObject([null, { machines: 10, unitName: UNIT }]);
  expect(await server.api.all(`incidents?eventId=${event.id}`)).toEqual(together);

  await eventually(() => bodies('/each').length === 11 && bodies('/hook').length >= 2);
  const [single, grouped] = bodies('/hook').sort((a, b) => (a.data.count ?? 1) - (b.data.count ?? 1));
  expect(single.data.incidentId).toBe(alone.id);
  expect(grouped).toMatchObject({
    type: 'incident.opened',
    data: { title: `New: 10 machines on ${UNIT}, as one event`, eventId: event.id },
  });
  expect(grouped.data.messages.map(({ data }) => data.incidentId).sort()).toEqual(
    together.map(({ id }) => id).sort(),
  );

  const { api } = await addUser(server, [{ role: 'viewer', assetId: pumps[0].asset.id }]);
  expect(await api.all(`incidents?eventId=${together.at(-1).id}`)).toMatchObject([{ event: null }]);
});

test("Slack and Teams get users' text as text, and their address stays a secret", async () => {
  await eventually(() => bodies('/slack/secret-path').length >= 2 && bodies('/teams').length >= 2);
  for (const { text, mrkdwn } of bodies('/slack/secret-path')) {
    expect([mrkdwn, /[<>]/.test(text)]).toEqual([false, false]);
    expect(text).toMatch(/&lt;!channel&gt;.* &amp; \*1\*.*\nhttps:\/\/prodrome.example\/incidents/s);
  }
  const [{ type, attachments }] = bodies('/teams');
  expect([type, attachments[0].contentType]).toEqual(['message', 'application/vnd.microsoft.card.adaptive']);
  const { body, actions } = attachments[0].content;
  expect(body[0].inlines).toMatchObject([{ type: 'TextRun', text: expect.stringContaining(UNIT) }]);
  expect(body.every((block) => block.type === 'RichTextBlock')).toBe(true);
  expect(actions[0].url).toMatch(/^https:\/\/prodrome.example\/incidents/);

  await server.api.patch(`destinations/${slack.id}`, { url: slack.url, name: 'Slack' });
  await server.api.post(`destinations/${slack.id}/test`);
  await eventually(() => bodies('/slack/secret-path').length >= 3);
  const stored = await server.sql(
    `SELECT d::text FROM destinations d WHERE name = 'Slack' UNION ALL SELECT (after->>'url') FROM audit_entries`,
  );
  expect(JSON.stringify(stored)).not.toContain('secret-path');
});

test('the inbox ranks by criticality, time to limit and growth, over all its pages', async () => {
  const { api } = server;
  const [critical, near, growing, minor] = pumps.map(({ asset }) => asset.id);
  await api.patch(`assets/${critical}`, { criticality: 'high' });
  for (const id of [near, minor]) await api.patch(`assets/${id}`, { criticality: 'low' });
  await server.sql(
    `UPDATE incidents SET level = 'alarm', growth = CASE WHEN asset_id = $2 THEN 2 ELSE 1 END,
       limit_at = CASE WHEN asset_id = $1 THEN now() + interval '3 hours' END`,
    [near, growing],
  );
  const order = (await api.all('incidents?inbox=true&order=urgent&limit=2')).map(({ assetId }) => assetId);
  expect([new Set(order).size, ...order.slice(0, 3), order.at(-1)]).toEqual([
    11,
    near,
    critical,
    growing,
    minor,
  ]);
});

test('the shift report lists what happened, and is sent once a day', async () => {
  const { api } = server;
  const report = await api.get(`shift-report?assetId=${unit.id}`);
  expect([report.opened.count, report.ended.count]).toEqual([11, 0]);
  expect((await api.get(`shift-report?from=${report.to}`)).opened.count).toBe(0);
  const { id } = await add('/daily', { events: [], dailyReportAt: '06:00', assetId: unit.id });
  await server.sql(`UPDATE destinations SET reported_at = now() - interval '25 hours' WHERE id = $1`, [id]);
  const { type, data } = await eventually(() => bodies('/daily').at(0));
  expect([type, data.title]).toEqual(['report', expect.stringContaining('11 opened')]);
  for (const { prefix } of pumps) expect(data.text).toContain(`${prefix}.bearing`);
});

test('a burst keeps within the rate limit, and a summary names all that was held back', async () => {
  const { api } = server;
  const ids = (await api.all('incidents')).map(({ id }) => id);
  const close = (some: string[]) =>
    api.post('incidents/bulk', { ids: some, action: 'close', verdict: { verdict: 'no-action' } });
  const told = () => bodies('/limited').flatMap((message) => message.data.messages ?? message);
  await close(ids.slice(0, 8));
  await eventually(() => told().length === 8);
  await close(ids.slice(8));
  await eventually(() => told().length === 11);
  expect(told().map(({ data }) => data.incidentId)).toEqual(ids);
  const summary = bodies('/limited').find(({ type }) => type === 'summary');
  for (const { data } of summary.data.messages) expect(summary.data.text).toContain(data.title);
  const releases = await server.sql(
    `SELECT released_at - lag(released_at, 3) OVER (ORDER BY released_at) < interval '4 s' AS early
     FROM deliveries WHERE destination_id = $1 AND released_at IS NOT NULL`,
    [limited.id],
  );
  expect([releases.length, releases.some(({ early }) => early)]).toEqual([bodies('/limited').length, false]);
  expect(bodies('/daily')).toHaveLength(1);
});

test('a receiver that asks for a pause gets nothing more until it is over', async () => {
  const times: number[] = [];
  const busy = createServer((_, response) =>
    response.writeHead(times.push(Date.now()) === 1 ? 429 : 200, { 'retry-after': '2' }).end(),
  );
  await once(busy.listen(0, '127.0.0.1'), 'listening');
  const { id } = await add('Busy', {
    kind: 'slack',
    url: `http://127.0.0.1:${(busy.address() as any).port}/`,
  });
  for (let count = 0; count < 2; count++) await server.api.post(`destinations/${id}/test`);
  await eventually(() => times.length === 2);
  busy.close();
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(2_000);
});
