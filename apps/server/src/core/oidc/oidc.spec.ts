import { once } from 'node:events';
import { createServer } from 'node:http';
import OidcProvider from 'oidc-provider';
import { Api } from '../../../test/api.ts';
import { startTestServer, useServer } from '../../../test/server.ts';
import { freePort } from '../../platform/embedded/free-port.ts';

const groupsOf: Record<string, string[]> = {
  engineer: ['reliability', 'canteen'],
  admin: ['operators'],
  visitor: ['canteen'],
};
/** Set to make the provider answer as Entra ID does for someone in over 200 groups. */
let hasTooManyGroups = false;
let env: Record<string, string>;
let secondPort: number;
const tokenHeaders: (string | undefined)[] = [];
const identityServer = createServer();

// The provider warns at length that it is set up for development.
console.warn = console.info = () => undefined;

const server = useServer(async () => {
  await once(identityServer.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(identityServer.address() as any).port}`;
  const port = await freePort();
  secondPort = await freePort();
  const provider = new OidcProvider(issuer, {
    clients: [
      {
        client_id: 'by-post',
        client_secret: 'test secret',
        token_endpoint_auth_method: 'client_secret_post',
        redirect_uris: [`http://127.0.0.1:${secondPort}/api/v1/oidc/callback`],
      },
      {
        client_id: 'prodrome',
        client_secret: 'test secret',
        redirect_uris: [`http://127.0.0.1:${port}/api/v1/oidc/callback`],
      },
    ],
    claims: { openid: ['sub'], profile: ['preferred_username', 'groups'] },
    pkce: { required: () => true },
    findAccount: (_, id) => ({
      accountId: id,
      claims: () => ({
        sub: id,
        preferred_username: id,
        ...(hasTooManyGroups
          ? { _claim_names: { groups: 'src1' }, _claim_sources: { src1: { endpoint: issuer } } }
          : { groups: groupsOf[id] }),
      }),
    }),
  });
  const serve = provider.callback();
  identityServer.on('request', (request, response) => {
    if (request.url === '/token') tokenHeaders.push(request.headers.authorization);
    void serve(request, response);
  });
  env = {
    PRODROME_PUBLIC_URL: `http://127.0.0.1:${port}`,
    PRODROME_OIDC_ISSUER: issuer,
    PRODROME_OIDC_CLIENT_ID: 'prodrome',
    PRODROME_OIDC_CLIENT_SECRET: 'test secret',
    PRODROME_OIDC_GROUP_ROLES: JSON.stringify({
      reliability: [{ role: 'engineer' }],
      operators: [{ role: 'viewer' }],
    }),
  };
  return { args: ['--port', String(port)], env };
});
afterAll(() => identityServer.close().closeAllConnections());

/** Does as a browser does: follows redirects, keeps cookies and fills in the provider's two forms. */
async function signIn(
  login: string,
  { home = server.url, next = '/plant', alter = (url: string) => url } = {},
) {
  const cookies = new Map<string, string>();
  const cookie = () => [...cookies].map((pair) => pair.join('=')).join('; ');
  let url = `${home}/api/v1/oidc/start?next=${encodeURIComponent(next)}`;
  for (let body: URLSearchParams | undefined; !url.startsWith(home) || url.includes('/oidc/');) {
    const response = await fetch(alter(url), {
      method: body ? 'POST' : 'GET',
      body,
      redirect: 'manual',
      headers: { cookie: cookie() },
    });
    for (const line of response.headers.getSetCookie())
      cookies.set(...(line.split(';')[0].split(/=(.*)/).slice(0, 2) as [string, string]));
    const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())?.[1];
    body = prompt ? new URLSearchParams({ prompt, login, password: 'any' }) : undefined;
    if (!prompt) url = new URL(response.headers.get('location')!, url).href;
    if (new URL(url).hostname !== '127.0.0.1') throw new Error(`Sent to ${url}`);
  }
  const api = new Api(home, { cookie: cookie() });
  return {
    url,
    api,
    session: await api.send('GET', 'session'),
    refusal: decodeURIComponent(cookies.get('prodrome_refusal') ?? ''),
  };
}

test('groups become roles, and are read again at each sign-in', async () => {
  const first = await signIn('engineer');
  expect([first.url, first.session.body]).toMatchObject([
    `${server.url}/plant`,
    { name: 'engineer', permissions: ['read', 'operate'] },
  ]);
  groupsOf.engineer = ['operators'];
  expect((await signIn('engineer')).session.body).toMatchObject({
    userId: first.session.body.userId,
    permissions: ['read'],
  });
  groupsOf.engineer = [];
  expect((await signIn('engineer')).refusal).toMatch(/None of your groups/);
  expect((await first.api.send('GET', 'assets')).status).toBe(403);
});

test('a name at the provider does not give the local account of that name', async () => {
  const { session, url } = await signIn('admin', { next: '//elsewhere.example' });
  expect(session.body).toMatchObject({ name: expect.stringMatching(/^admin-\w{6}$/), permissions: ['read'] });
  expect(url).toBe(`${server.url}/`);
});

test('someone with no mapped group, or with the wrong state, gets no session', async () => {
  expect(await signIn('visitor')).toMatchObject({
    session: { status: 401 },
    refusal: expect.stringMatching(/None of your groups/),
  });
  const alter = (url: string) => (url.includes('/oidc/callback?') ? url.replace(/state=/, 'state=x') : url);
  expect(await signIn('admin', { alter })).toMatchObject({
    session: { status: 401 },
    refusal: expect.stringMatching(/did not confirm/),
  });
});

test('a provider that withholds a long list of groups takes no role away', async () => {
  groupsOf.busy = ['reliability'];
  const { api } = await signIn('busy');
  hasTooManyGroups = true;
  const { refusal } = await signIn('busy').finally(() => (hasTooManyGroups = false));
  expect(refusal).toMatch(/too many groups/);
  expect((await api.get('session')).permissions).toEqual(['read', 'operate']);
});

test('the secret can go in the body, and its refusal is named', async () => {
  const other = await startTestServer({
    args: ['--port', String(secondPort), '--role', 'api'],
    env: {
      ...env,
      DATABASE_URL: server.databaseUrl,
      PRODROME_PUBLIC_URL: `http://127.0.0.1:${secondPort}`,
      PRODROME_OIDC_CLIENT_ID: 'by-post',
      PRODROME_OIDC_CLIENT_SECRET: 'an expired secret',
      PRODROME_OIDC_CLIENT_AUTH: 'client_secret_post',
    },
  });
  const { refusal } = await signIn('admin', { home: other.url }).finally(() => other.stop());
  expect(refusal).toMatch(/invalid_client: client authentication failed.*PRODROME_OIDC_CLIENT_SECRET/);
  expect(tokenHeaders.at(-1)).toBeUndefined();
});
