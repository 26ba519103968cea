import { randomUUID } from 'node:crypto';
import { Api } from './api.ts';
import type { TestServer } from './server.ts';

export const PASSWORD = 'a-password-for-tests';

export interface TestGrant {
  role: 'viewer' | 'engineer' | 'approver' | 'administrator';
  assetId: string | null;
}

export interface TestUser {
  user: any;
  api: Api;
}

type Host = Pick<TestServer, 'url' | 'api'>;

const nameFor = (grants: TestGrant[]): string => `${grants[0].role}-${randomUUID().slice(0, 6)}`;

/** A new user who acts through a token, which is quicker to make than a password. */
export async function addUser({ url, api }: Host, grants: TestGrant[]): Promise<TestUser> {
  const user = await api.post('users', { username: nameFor(grants), grants });
  const { secret } = await api.post('tokens', { name: 'test', userId: user.id });
  return { user, api: new Api(url, { authorization: `Bearer ${secret}` }) };
}

/** Acts through a session's cookie. */
export async function signIn(url: string, username: string, password = PASSWORD): Promise<Api> {
  const { status, body, headers } = await new Api(url).send('POST', 'session', { username, password });
  if (status !== 200) throw new Error(`Signing in as ${username}: ${status} ${body.detail}`);
  return new Api(url, { cookie: headers.getSetCookie()[0].split(';')[0] });
}

export async function addSignedInUser({ url, api }: Host, grants: TestGrant[]): Promise<TestUser> {
  const user = await api.post('users', { username: nameFor(grants), password: PASSWORD, grants });
  return { user, api: await signIn(url, user.username) };
}
