import { gzipSync } from 'node:zlib';
import { ADMIN_TOKEN, useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();
const TOKEN = { authorization: `Token ${ADMIN_TOKEN}` };
const GZIP = { ...TOKEN, 'content-encoding': 'gzip' };

async function write(path: string, body: string | Buffer, headers: Record<string, string>) {
  const response = await fetch(`${server.url}/api/v1/influx/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'text/plain; charset=utf-8', ...headers },
    body: body as BodyInit,
  });
  return { status: response.status, ...JSON.parse((await response.text()) || '{}') };
}

test("both of Telegraf's outputs can write", async () => {
  const basic = { authorization: `Basic ${btoa(`telegraf:${ADMIN_TOKEN}`)}` };
  const form = { ...TOKEN, 'content-type': 'application/x-www-form-urlencoded' };
  expect([
    await write('write?db=telegraf', 'fan temp=61 1709280000000000000\n', basic),
    await write('api/v2/write?org=plant&bucket=raw', gzipSync('fan temp=62 1709280001000000000\n'), GZIP),
    await write('api/v2/write?precision=s', 'fan temp=63 1709280002', form),
    await write('write', '', TOKEN),
  ]).toEqual(Array(4).fill({ status: 204 }));
  expect(await server.api.all('samples?tag=fan.temp')).toMatchObject(
    [61, 62, 63].map((value, second) => ({ value, time: `2024-03-01T08:00:0${second}.000Z` })),
  );
});

test('a refusal says why in the words that clients log, and stores nothing', async () => {
  const detail = expect.stringMatching(/^Line 2: expected a number/);
  expect(await write('write', '# nothing good\nno v=oops', TOKEN)).toMatchObject({
    status: 400,
    error: detail,
    message: detail,
  });
  const statusOf = async (...args: Parameters<typeof write>) => (await write(...args)).status;
  expect(await statusOf('write', 'no v=1', { authorization: 'Token wrong' })).toBe(401);
  expect(await statusOf('write', 'no v=1', GZIP)).toBe(400);
  expect(await statusOf('write', gzipSync('no v=1'), TOKEN)).toBe(400);
  expect(await statusOf('write', gzipSync(Buffer.alloc(33 * 2 ** 20, '\n')), GZIP)).toBe(413);
  expect(await statusOf('write', 'no v=1', { ...TOKEN, 'content-encoding': 'zstd' })).toBe(415);
  expect(await server.api.all('tags?name=no.v')).toEqual([]);
});

test("a unit's token makes tags on the asset that the bucket names, and nowhere else", async () => {
  const { id: assetId } = await server.api.post('assets', { kind: 'site', name: 'North' });
  const { headers } = (await addUser(server, [{ role: 'engineer', assetId }])).api;
  await write('write', 'south v=1', TOKEN);
  expect((await write('api/v2/write?bucket=raw', 'north v=1', headers)).status).toBe(403);
  expect((await write(`api/v2/write?bucket=${assetId}`, 'south v=2', headers)).status).toBe(403);
  expect((await write(`api/v2/write?bucket=${assetId}`, 'north v=1', headers)).status).toBe(204);
  expect(await server.api.all('tags?name=north.v')).toMatchObject([{ assetId }]);
});

test('good lines are stored beside bad ones, and the rest is reported as a partial write', async () => {
  const { id: assetId } = await server.api.post('assets', { kind: 'site', name: 'East' });
  const { headers } = (await addUser(server, [{ role: 'engineer', assetId }])).api;
  await write(`write?db=${assetId}`, 'east value=0 1709280000000000000', TOKEN);
  await write('write', 'west value=0', TOKEN);
  await server.api.post('formulas', { name: 'twice', assetId, expression: '[east] * 2', intervalMs: 1_000 });
  const lines = [
    'east value=1',
    'east value=oops',
    'twice value=2',
    'west value=3',
    'new value=4',
    '\xb0C value=5',
    'east value=6',
  ];
  const body = Buffer.from(lines.map((line, n) => `${line} ${1709280001 + n}`).join('\n'), 'latin1');
  expect(await write('write?precision=s', body, headers)).toMatchObject({
    status: 400,
    error: expect.stringMatching(/^partial write: Line 2: .* Line 6: .*"new" cannot be created.* dropped=5$/),
  });
  expect((await server.api.all('samples?tag=east')).map(({ value }) => value)).toEqual([0, 1, 6]);
});

test('a failure sent under the last good time keeps the good sample, however often it comes', async () => {
  const [good, failed] = ['OK (0x0)', 'Bad'].map(
    (quality) => (tag: string) => `${tag} value=7,Quality="${quality}" 1709280000`,
  );
  for (const body of [
    good('apart'),
    failed('apart'),
    failed('apart'),
    `${good('together')}\n${failed('together')}`,
  ])
    await write('write?precision=s', body, TOKEN);
  for (const tag of ['apart', 'together'])
    expect(await server.api.all(`samples?tag=${tag}`)).toMatchObject([
      { time: '2024-03-01T08:00:00.000Z', value: 7 },
      { time: '2024-03-01T08:00:00.001Z', quality: 'Bad' },
    ]);
});
