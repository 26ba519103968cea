import { InputError } from '@prodrome/sdk';
import { createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isLinkLocal, refusingLinkLocal } from '../../platform/http/link-local.ts';
import type { Message } from './message.ts';

const SECRET_PREFIX = 'whsec_';
const LONGEST_PAUSE_MS = 3_600_000;

export const newWebhookSecret = (): string => SECRET_PREFIX + randomBytes(32).toString('base64');

/** As the Standard Webhooks specification says: HMAC-SHA256 over the id, the time of this attempt and the body. */
function signedHeaders(id: string, body: string, secret: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}

/** The receiver has asked for a pause. */
export class Busy extends Error {
  constructor(
    readonly waitMs: number,
    message: string,
  ) {
    super(message);
  }
}

/** Retry-After is a number of seconds or a date (RFC 9110, 10.2.3). */
function pauseOf(retryAfter = ''): number {
  const asked = /^\d+$/.test(retryAfter) ? 1_000 * Number(retryAfter) : Date.parse(retryAfter) - Date.now();
  return Math.min(LONGEST_PAUSE_MS, Math.max(0, asked || 0));
}

export function sendWebhook(
  to: { url: string; secret: string },
  id: string,
  message: Message,
  signal: AbortSignal,
): Promise<string> {
  const body = JSON.stringify(message);
  return postJson(to.url, body, signal, signedHeaders(id, body, to.secret));
}

/** Throws unless the answer is a 2xx. A redirect is not followed, since it could lead anywhere. */
export async function postJson(
  address: string,
  body: string,
  signal: AbortSignal,
  signature: Record<string, string> = {},
): Promise<string> {
  const url = new URL(address);
  if (isLinkLocal(url.hostname))
    throw new InputError(`${url.hostname} is a link-local address, which is refused.`);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Prodrome',
    ...signature,
  };
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method: 'POST',
    headers,
    signal,
    agent: false,
    lookup: refusingLinkLocal(),
  });
  const [response] = (await once(request.end(body), 'response')) as [IncomingMessage];
  request.on('error', () => undefined).destroy();
  const status = response.statusCode ?? 0;
  if (status >= 200 && status < 300) return `HTTP ${status}`;
  const pauseMs = pauseOf(response.headers['retry-after']);
  if (pauseMs > 0) throw new Busy(pauseMs, `HTTP ${status}`);
  throw new Error(
    status >= 300 && status < 400 ? `HTTP ${status}: redirects are not followed.` : `HTTP ${status}`,
  );
}
