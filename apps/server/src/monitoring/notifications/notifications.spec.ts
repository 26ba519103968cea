import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { Webhook } from 'standardwebhooks';
import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at, pumpRows } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';
import { startReceiver } from '../../../test/webhook-receiver.ts';
import { webhookUrl } from './notifications.schemas.ts';

const mails: { to: string[]; source: string }[] = [];
const refusals: Record<string, number[]> = { 'busy@plant.example': [451], 'gone@plant.example': [550] };
const smtp = new SMTPServer({
  authOptional: true,
  disableReverseLookup: true,
  disabledCommands: ['STARTTLS'],
  onRcptTo({ address }, _session, done) {
    const responseCode = refusals[address]?.shift();
    done(responseCode ? Object.assign(new Error('Not now'), { responseCode }) : undefined);
  },
  async onData(stream, { envelope }, done) {
    mails.push({ to: envelope.rcptTo.map(({ address }) => address), source: await text(stream) });
    done();
  },
});
let receiver: Awaited<ReturnType<typeof startReceiver>>;

const server = useServer(async () => {
  receiver = await startReceiver((path, count) =>
    path === '/moved' ? 307 : path === '/flaky' && count === 0 ? 503 : 204,
  );
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  return {
    env: {
      PRODROME_SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
      PRODROME_PUBLIC_URL: 'https://prodrome.example',
      PRODROME_STALL_AFTER_MS: '500',
    },
  };
});
afterAll(() => {
  receiver.stop();
  smtp.close();
});

const addHook = (path: string, rule: object) =>
  server.api.post('destinations', {
    name: path,
    url: receiver.url + path,
    events: ['incident.opened'],
    ...rule,
  });
const received = (path: string) => receiver.requests.filter((request) => request.path === path);
const logOf = ({ id }) => server.api.all(`deliveries?destinationId=${id}`);
const settled = (destination) =>
  eventually(async () => (await logOf(destination)).find(({ status }) => status !== 'pending'));

test('an incident reaches the destinations whose rule fits, signed, and retried under one id', async () => {
  const { api } = server;
  const unit = await api.post('assets', { kind: 'unit', name: 'Unit\r\nBcc: stranger@plant.example' });
  const other = await api.post('assets', { kind: 'unit', name: 'Other' });
  const flaky = await addHook('/flaky', { assetId: unit.id });
  const elsewhere = await addHook('/other', { assetId: other.id });
  const off = await addHook('/off', { enabled: false });
  const email = await api.post('destinations', {
    name: 'Shift',
    recipients: ['shift@plant.example'],
    assetId: unit.id,
    events: ['incident.opened'],
  });
  const { model, prefix } = await addWatchedPump(api, { parentId: unit.id });
  const [incident] = await api.all(`incidents?modelId=${model.id}`);

  const delivery = await settled(flaky);
  expect(delivery).toMatchObject({
    status: 'delivered',
    attempts: [{ outcome: 'HTTP 503' }, { outcome: 'HTTP 204' }],
  });
  await api.post(`deliveries/${delivery.id}/resend`);
  await eventually(() => received('/flaky').length === 3);
  for (const { body, headers } of received('/flaky')) {
    expect(headers['webhook-id']).toBe(delivery.id);
    const message: any = new Webhook(flaky.secret).verify(body, headers);
    expect(message).toMatchObject({
      type: 'incident.opened',
      data: { incidentId: incident.id, url: `https://prodrome.example/incidents/${incident.id}` },
    });
    expect(message.data.contributions[0]).toMatchObject({ tag: `${prefix}.bearing`, direction: 'high' });
    expect(() => new Webhook(off.secret).verify(body, headers)).toThrow();
  }
  expect([await logOf(elsewhere), await logOf(off)]).toEqual([[], []]);

  const { id } = await settled(email);
  expect(mails).toMatchObject([
    { to: ['shift@plant.example'], source: expect.stringContaining(`<${id}@prodrome>`) },
  ]);
  expect(mails[0].source.split('\r\n\r\n')[0]).not.toMatch(/^Bcc:/m);
});

test('a warning passes by a destination for alarms, and history by all that did not ask for it', async () => {
  const { id: assetId } = await server.api.post('assets', { kind: 'unit', name: 'Rules' });
  const [history, recent, alarms] = [
    await addHook('/history', { assetId, includeHistory: true }),
    await addHook('/recent', { assetId }),
    await addHook('/alarms', { assetId, includeHistory: true, minLevel: 'alarm' }),
  ];
  const model = { settings: { alpha: 0.001, alarm: { alarmLevel: 1_000 } } };
  await addWatchedPump(server.api, {
    parentId: assetId,
    model,
    rows: (prefix) => pumpRows(prefix, 1_400, [[1_200, 1_250]]),
  });
  expect((await settled(history)).message.data.level).toBe('warning');
  expect([await logOf(recent), await logOf(alarms)]).toEqual([[], []]);
});

test('a redirect is not followed', async () => {
  const moved = await addHook('/moved', { enabled: false });
  await server.api.post(`destinations/${moved.id}/test`);
  expect(await settled(moved)).toMatchObject({
    status: 'failed',
    attempts: [{ outcome: expect.stringContaining('not followed') }],
  });
  expect(received('/elsewhere')).toEqual([]);
});

test('a stalled feed and stalled scoring are each told once, and so is their return', async () => {
  const { asset, model, prefix } = await addWatchedPump(server.api);
  const hook = await addHook('/stalls', {
    assetId: asset.id,
    events: ['feed.stalled', 'feed.resumed', 'scoring.stalled', 'scoring.resumed'],
  });
  const told = (count: number) => eventually(async () => (await logOf(hook)).length >= count);
  await server.sql(`UPDATE tags SET received_at = now() - interval '1 hour' WHERE asset_id = $1`, [asset.id]);
  await server.sql('UPDATE watches SET interval_ms = 1000 WHERE model_id = $1', [model.id]);
  await told(1);
  await server.sql(
    `UPDATE watches SET interval_ms = 60000, error = 'broken', retry_at = 'infinity' WHERE model_id = $1`,
    [model.id],
  );
  await told(3);
  await server.sql('UPDATE watches SET retry_at = NULL WHERE model_id = $1', [model.id]);
  await server.api.post('samples', { samples: [{ tag: `${prefix}.flow`, time: at(1_400), value: 100 }] });
  await told(4);
  expect((await logOf(hook)).map(({ message }) => message.type).sort()).toEqual([
    'feed.resumed',
    'feed.stalled',
    'scoring.resumed',
    'scoring.stalled',
  ]);
});

test('only an administrator of the whole plant sets destinations, and a secret is never shown again or stored in the clear', async () => {
  const { secret } = await addHook('/secret', { enabled: false });
  const stored = [
    await server.api.all('destinations'),
    await server.sql('SELECT * FROM destinations'),
    await server.sql('SELECT * FROM audit_entries'),
  ];
  expect(JSON.stringify(stored)).not.toContain(secret.slice(6));
  const unit = await server.api.post('assets', { kind: 'unit', name: 'Own' });
  const { api } = await addUser(server, [{ role: 'administrator', assetId: unit.id }]);
  expect(
    (await api.send('POST', 'destinations', { name: 'Mine', url: receiver.url, assetId: unit.id })).status,
  ).toBe(403);
});

test.each([
  'http://169.254.7.7/',
  'http://[fe80::1]/',
  'ftp://cmms.example/',
  'http://a:b@cmms.example/',
  'nonsense',
])('%s is no webhook address', (url) => {
  expect(webhookUrl.safeParse(url).success).toBe(false);
});

test('a recipient whom the mail server defers is tried again, and only that one', async () => {
  const recipients = ['first', 'busy', 'gone'].map((name) => `${name}@plant.example`);
  const email = await server.api.post('destinations', { name: 'Greylisted', recipients, enabled: false });
  const { id } = await server.api.post(`destinations/${email.id}/test`);
  expect(await settled(email)).toMatchObject({
    status: 'failed',
    attempts: [{ outcome: expect.stringMatching(/busy@plant.example \(451 .*gone@plant.example \(550 /) }],
  });
  await server.api.post(`deliveries/${id}/resend`);
  expect((await settled(email)).status).toBe('delivered');
  const sent = mails.splice(-2).map(({ to }) => to);
  expect(sent).toEqual([['first@plant.example'], ['busy@plant.example']]);
});
