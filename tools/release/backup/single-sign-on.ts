import OidcProvider from 'oidc-provider';
import { type Peer, listen } from './peers.ts';

/** An identity provider, and the settings that make the server at `publicUrl` use it. */
export async function identityProvider(
  publicUrl: string,
): Promise<Peer & { settings: Record<string, string> }> {
  const peer = await listen();
  const client = { client_id: 'prodrome', client_secret: 'secret-of-the-release-fixtures' };
  const provider = new OidcProvider(peer.url, {
    clients: [{ ...client, redirect_uris: [`${publicUrl}/api/v1/oidc/callback`] }],
    claims: { openid: ['sub'], profile: ['preferred_username', 'groups'] },
    findAccount: (_: unknown, id: string) => ({
      accountId: id,
      claims: () => ({ sub: id, preferred_username: id, groups: ['operators'] }),
    }),
  });
  peer.server.on('request', provider.callback());
  const settings = {
    PRODROME_PUBLIC_URL: publicUrl,
    PRODROME_OIDC_ISSUER: peer.url,
    PRODROME_OIDC_CLIENT_ID: client.client_id,
    PRODROME_OIDC_CLIENT_SECRET: client.client_secret,
    PRODROME_OIDC_GROUP_ROLES: JSON.stringify({ operators: [{ role: 'viewer' }] }),
  };
  return { ...peer, settings };
}

/** Follows redirects, keeps cookies and fills in the provider's forms, as a browser does. */
export async function signInThroughProvider(serverUrl: string, login: string): Promise<void> {
  const cookies = new Map<string, string>();
  let url = `${serverUrl}/api/v1/oidc/start`;
  for (let body: URLSearchParams | undefined; url !== `${serverUrl}/`;) {
    const headers = { cookie: [...cookies.values()].join('; ') };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) cookies.set(line.split('=')[0], line.split(';')[0]);
    const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())?.[1];
    body = prompt ? new URLSearchParams({ prompt, login, password: 'any' }) : undefined;
    if (prompt) continue;
    const next = response.headers.get('location');
    if (!next) throw new Error(`Single sign-on stopped at ${url} with ${response.status}.`);
    url = new URL(next, url).href;
  }
}
