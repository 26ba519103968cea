import { InputError } from '@prodrome/sdk';
import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isLinkLocal, refusingLinkLocal } from '../../../platform/http/link-local.ts';

const TIMEOUT_MS = 120_000;
const MAX_REPLY_BYTES = 64 * 2 ** 20;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)/;

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** Undefined where the body is not JSON. */
  readonly body: unknown;
}

function parseJson(bytes: Buffer): unknown {
  try {
    // The decoder drops a byte order mark.
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

async function bodyOf(response: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new InputError(`A reply is over ${MAX_REPLY_BYTES / 2 ** 20} MB.`);
    chunks.push(chunk);
  }
  return parseJson(Buffer.concat(chunks));
}

/** HTTP with a private authority, over connections that are kept open. It follows no redirect, which could lead anywhere. */
export class Transport {
  private readonly agents: { 'http:': http.Agent; 'https:': https.Agent };

  constructor(
    caCertificate: string,
    private readonly signal: AbortSignal,
  ) {
    // A server may close an idle connection just as it is used again, so we close it first.
    const options = { keepAlive: true, timeout: 2_000, lookup: refusingLinkLocal() };
    this.agents = {
      'http:': new http.Agent(options),
      'https:': new https.Agent({ ...options, ...(caCertificate && { ca: caCertificate }) }),
    };
  }

  /** A GET, or with a form a POST. */
  async send(url: URL, headers: Record<string, string>, form?: URLSearchParams): Promise<Reply> {
    if (isLinkLocal(url.hostname))
      throw new InputError(`${url.hostname} is a link-local address, which is refused.`);
    const isSecure = url.protocol === 'https:';
    const timeout = AbortSignal.timeout(TIMEOUT_MS);
    const request = (isSecure ? https : http).request(url, {
      method: form ? 'POST' : 'GET',
      headers: {
        accept: 'application/json',
        'user-agent': 'Prodrome',
        ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...headers,
      },
      agent: this.agents[isSecure ? 'https:' : 'http:'],
      signal: AbortSignal.any([this.signal, timeout]),
    });
    // An error after the reply's head also ends its body, and is thrown from there.
    request.on('error', () => undefined);
    try {
      const [response] = (await once(request.end(form?.toString()), 'response')) as [IncomingMessage];
      return { status: response.statusCode ?? 0, headers: response.headers, body: await bodyOf(response) };
    } catch (error) {
      if (timeout.aborted) throw new InputError('The server did not answer in time.');
      if (!UNKNOWN_AUTHORITY.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      throw new InputError(
        `The certificate of ${url.hostname} is not signed by a known authority. Give the connector that authority's certificate.`,
      );
    }
  }

  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }
}
