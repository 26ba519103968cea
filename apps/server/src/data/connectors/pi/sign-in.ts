import { InputError } from '@prodrome/sdk';
import { z } from 'zod';
import { SignInRefused, type Target } from '../source.ts';
import { negotiate } from './kerberos.ts';
import type { Transport } from './transport.ts';

const discovery = z.object({ token_endpoint: z.url({ protocol: /^https?$/ }) });
const grant = z.object({ access_token: z.string() });

export const baseOf = ({ url }: Target): URL => new URL(url.replace(/\/*$/, '/'));

/** Gives each request its Authorization header. */
export class SignIn {
  private token?: string;

  constructor(
    private readonly target: Target,
    private readonly transport: Transport,
  ) {}

  async headers(): Promise<Record<string, string>> {
    const { username, password, options } = this.target;
    if (options.authentication === 'kerberos') return { authorization: await negotiate(this.target) };
    if (options.authentication === 'bearer')
      return { authorization: `Bearer ${username ? (this.token ??= await this.newToken()) : password}` };
    return username
      ? { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` }
      : {};
  }

  /** After a refusal. True if a token had been fetched, which may simply have expired. */
  forgetToken(): boolean {
    const hadOne = this.token !== undefined;
    this.token = undefined;
    return hadOne;
  }

  private async newToken(): Promise<string> {
    const base = baseOf(this.target);
    const found = await this.transport.send(new URL('.well-known/openid-configuration', base), {});
    const endpoint = discovery.safeParse(found.body).data?.token_endpoint;
    if (!endpoint)
      throw new InputError(`The server names no token endpoint (HTTP ${found.status}). Is Bearer turned on?`);
    const url = new URL(endpoint);
    if (base.protocol === 'https:' && url.protocol !== 'https:')
      throw new InputError(`The secret is not sent to ${url.origin}, which is not encrypted.`);
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      scope: 'system',
      client_id: this.target.username,
      client_secret: this.target.password,
    });
    const { status, body } = await this.transport.send(url, {}, form);
    const token = grant.safeParse(body).data?.access_token;
    if (token) return token;
    if (status === 400 || status === 401)
      throw new SignInRefused(`${url.host} refused the client id and secret.`);
    throw new InputError(`${url.host} gave no token (HTTP ${status}).`);
  }
}
