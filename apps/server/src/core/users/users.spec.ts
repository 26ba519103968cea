import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Api } from '../../../test/api.ts';
import { COMMAND, startTestServer, useServer } from '../../../test/server.ts';
import { PASSWORD, addSignedInUser, addUser, signIn } from '../../../test/users.ts';

const server = useServer({ args: ['--role', 'api'] });
const statusOf = async (api: Api, method: string, path: string, body?: unknown) =>
  (await api.send(method, path, body)).status;
const withToken = ({ secret }: { secret: string }) =>
  new Api(server.url, { authorization: `Bearer ${secret}` });

let one: any, two: any;

beforeAll(async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Site' });
  one = await server.api.post('assets', { kind: 'unit', name: 'Unit 1', parentId: site.id });
  two = await server.api.post('assets', { kind: 'unit', name: 'Unit 2', parentId: site.id });
});

describe('users', () => {
  test("a unit's administrator reaches no further than the unit", async () => {
    const { api, user } = await addUser(server, [{ role: 'administrator', assetId: one.id }]);
    const grants = [one, two].map(({ id }) => ({ role: 'engineer' as const, assetId: id }));
    const [{ user: shared }, { user: stranger }] = [
      await addUser(server, grants),
      await addUser(server, [grants[1]]),
    ];

    expect((await api.all('users')).map(({ id }) => id)).toEqual([user.id, shared.id]);
    expect(await statusOf(api, 'GET', `users/${stranger.id}`)).toBe(404);
    expect(await statusOf(api, 'PATCH', `users/${shared.id}`, { password: PASSWORD })).toBe(403);
    const everywhere = { grants: [{ role: 'administrator', assetId: null }] };
    expect(await statusOf(api, 'PATCH', `users/${user.id}`, everywhere)).toBe(403);
    expect(await statusOf(api, 'POST', 'users', { username: 'x', grants })).toBe(404);

    const viewer = { role: 'viewer', assetId: one.id };
    expect((await api.patch(`users/${shared.id}`, { grants: [viewer] })).grants).toEqual([viewer]);
    expect((await server.api.get(`users/${shared.id}`)).grants).toEqual([grants[1], viewer]);
  });

  test('the last administrator stays one', async () => {
    const admin = (await server.api.all('users')).find(({ username }) => username === 'admin');
    expect(await statusOf(server.api, 'PATCH', `users/${admin.id}`, { disabled: true })).toBe(409);
    expect(await statusOf(server.api, 'PATCH', `users/${admin.id}`, { grants: [] })).toBe(409);
  });

  test('disabling a user stops their tokens', async () => {
    const { api, user } = await addUser(server, [{ role: 'viewer', assetId: null }]);
    await server.api.patch(`users/${user.id}`, { disabled: true });
    expect(await statusOf(api, 'GET', 'assets')).toBe(401);
  });
});

describe('a signed-in engineer', () => {
  const addEngineer = () => addSignedInUser(server, [{ role: 'engineer', assetId: null }]);
  let api: Api;
  beforeAll(async () => ({ api } = await addEngineer()));

  test('a token does no more than its scope and its user both allow', async () => {
    const scope = [
      { role: 'viewer', assetId: one.id },
      { role: 'administrator', assetId: two.id },
    ];
    const token = withToken(await api.post('tokens', { name: 'Historian', scope }));
    expect(await token.all('assets')).toEqual([one, two]);
    expect(await statusOf(token, 'PATCH', `assets/${one.id}`, { description: 'x' })).toBe(403);
    expect(await statusOf(token, 'PATCH', `assets/${two.id}`, { description: '' })).toBe(200);
    expect(await statusOf(token, 'GET', 'users')).toBe(403);
    expect(await statusOf(token, 'POST', 'tokens', { name: 'Wider' })).toBe(403);
    expect(await api.all('tokens')).toContainEqual(
      expect.objectContaining({ scope, lastUsedAt: expect.any(String) }),
    );
  });

  test('a token expires, and can be revoked', async () => {
    const [old, revoked] = [await api.post('tokens', { name: 'a' }), await api.post('tokens', { name: 'b' })];
    expect(await statusOf(withToken(old), 'GET', 'assets')).toBe(200);
    await server.sql("UPDATE tokens SET expires_at = now() - interval '1 s' WHERE id = $1", [old.id]);
    await api.delete(`tokens/${revoked.id}`);
    for (const token of [old, revoked]) expect(await statusOf(withToken(token), 'GET', 'assets')).toBe(401);
  });

  test('no password or secret is stored as it stands', async () => {
    const { secret } = await api.post('tokens', { name: 'c' });
    const tables = await Promise.all(
      ['users', 'tokens', 'audit_entries'].map((name) => server.sql(`TABLE ${name}`)),
    );
    for (const text of [secret, PASSWORD, api.headers.cookie.split('=')[1]])
      expect(JSON.stringify(tables)).not.toContain(text);
    expect(JSON.stringify(tables[2])).not.toContain('scrypt');
  });

  test.each<Record<string, string>>([
    { 'sec-fetch-site': 'same-site' },
    { origin: 'http://elsewhere.example' },
  ])('the cookie changes nothing from another site: %o', async (headers) => {
    const foreign = new Api(server.url, { ...api.headers, ...headers });
    expect(await statusOf(foreign, 'POST', 'tokens', { name: 'x' })).toBe(403);
  });

  test('changing the password takes the old one, and ends other sessions', async () => {
    const { api, user } = await addEngineer();
    const other = await signIn(server.url, user.username);
    const newPassword = 'another-long-password';
    expect(await statusOf(api, 'POST', 'session/password', { currentPassword: 'wrong', newPassword })).toBe(
      403,
    );
    await api.post('session/password', { currentPassword: PASSWORD, newPassword });
    expect([await statusOf(api, 'GET', 'session'), await statusOf(other, 'GET', 'session')]).toEqual([
      200, 401,
    ]);
    const { headers } = await new Api(server.url).send('POST', 'session', {
      username: user.username,
      password: newPassword,
    });
    expect(headers.get('set-cookie')).toMatch(/HttpOnly.*SameSite=Lax/);
  });
});

test('wrong passwords are limited across processes, and reset-password lets the user back in', async () => {
  const env = { DATABASE_URL: server.databaseUrl };
  const second = await startTestServer({ args: ['--role', 'api'], env });
  const attempt = ({ url }: { url: string }) =>
    new Api(url).send('POST', 'session', { username: 'Admin', password: 'wrong' });
  const answers = await Promise.all(
    Array.from({ length: 14 }, (_, index) => attempt(index % 2 ? server : second)),
  ).finally(() => second.stop());
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
  expect(Number((await attempt(server)).headers.get('retry-after'))).toBeGreaterThan(600);

  const { stdout } = await promisify(execFile)(process.execPath, [COMMAND, 'reset-password'], { env });
  const admin = await signIn(server.url, 'admin', stdout.trim().split(' ').at(-1));
  expect(await admin.all('audit?action=user.reset-password')).toMatchObject([{ actor: 'command line' }]);
});
