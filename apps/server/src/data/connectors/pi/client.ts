import { InputError } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { pacer } from '../history/historian.ts';
import { SignInRefused, type Target } from '../source.ts';
import { errorsIn } from './replies.ts';
import { SignIn, baseOf } from './sign-in.ts';
import { type Reply, Transport } from './transport.ts';

/** A third of the server's default limit. */
const ITEMS_PER_CALL = 50_000;
const ITEMS_PER_LIST = 1_000;
const MAX_BUSY_REPLIES = 8;
const LONGEST_WAIT_MS = 300_000;
/** Windows' web server takes 16 KB for a request's line and headers, and a Kerberos ticket needs its share. */
const MAX_QUERY_LENGTH = 4_000;

type Query = Record<string, string | number | boolean | readonly string[]>;

/** The server answered, and would not give what was asked. */
export class PiError extends InputError {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason ? `${reason} (HTTP ${status})` : `HTTP ${status}`);
  }
}

/** Batches of values that each fit into one address. */
export function fittingQuery(values: readonly string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const value of values) {
    const own = new URLSearchParams({ webId: value }).toString().length + 1;
    if (length + own > MAX_QUERY_LENGTH) length = 0;
    if (length === 0) batches.push([]);
    length += own;
    batches.at(-1)?.push(value);
  }
  return batches;
}

function waitMs({ headers }: Reply, tries: number): number {
  const stated = headers['retry-after'] ?? '';
  const asked = /^\d+$/.test(stated) ? Number(stated) * 1000 : Date.parse(stated) - Date.now();
  return Math.min(LONGEST_WAIT_MS, asked >= 0 ? asked : 1000 * 2 ** tries);
}

/** PI Web API, by GET alone. Addresses are always built here: the links in a reply are never followed. */
export class PiClient {
  private readonly transport: Transport;
  private readonly signIn: SignIn;
  private readonly pace: () => Promise<void>;
  private itemsPerCall = ITEMS_PER_CALL;

  constructor(
    private readonly target: Target,
    private readonly signal: AbortSignal,
  ) {
    this.transport = new Transport(target.options.caCertificate, signal);
    this.signIn = new SignIn(target, this.transport);
    this.pace = pacer(target.options.requestsPerSecond, signal);
  }

  async get<Body>(path: string, query: Query, schema: z.ZodType<Body>): Promise<Body> {
    const url = new URL(path, baseOf(this.target));
    for (const [name, value] of Object.entries(query))
      for (const one of [value].flat()) url.searchParams.append(name, String(one));
    const { status, body } = await this.answer(url);
    if (status >= 300 && status < 400) throw new InputError(`HTTP ${status}: redirects are not followed.`);
    // A reply that broke midway has begun with 200, and says so at its end.
    const errors = errorsIn(body);
    if (status >= 400 || errors) throw new PiError(status, errors);
    const parsed = schema.safeParse(body);
    if (parsed.success) return parsed.data;
    throw new InputError(
      `The reply to ${url.pathname} is not PI Web API's. The address usually ends in /piwebapi.`,
    );
  }

  /** Calls with the most items that a call may ask for. Sites lower that, and only a refusal tells. */
  async withinLimit<Result>(call: (items: number) => Promise<Result>): Promise<Result> {
    try {
      return await call(this.itemsPerCall);
    } catch (error) {
      const isOverLimit = error instanceof PiError && error.status === 400 && /max/i.test(error.message);
      if (!isOverLimit || this.itemsPerCall < 8) throw error;
      this.itemsPerCall = Math.floor(this.itemsPerCall / 4);
      return this.withinLimit(call);
    }
  }

  /** A list's items, until there are more than `most`. Only an empty page shows that it has ended. */
  async list<Item>(path: string, query: Query, item: z.ZodType<Item>, most: number): Promise<Item[]> {
    const page = z.object({ Items: z.array(item) });
    const items: Item[] = [];
    while (items.length <= most) {
      const { Items } = await this.withinLimit((limit) =>
        this.get(
          path,
          { ...query, startIndex: items.length, maxCount: Math.min(limit, ITEMS_PER_LIST) },
          page,
        ),
      );
      if (Items.length === 0) break;
      items.push(...Items);
    }
    return items;
  }

  close(): void {
    this.transport.close();
  }

  private async answer(url: URL): Promise<Reply> {
    let isRenewed = false;
    for (let tries = 0; ; tries++) {
      await this.pace();
      const reply = await this.transport.send(url, await this.signIn.headers());
      if (reply.status === 401) {
        if (isRenewed || !this.signIn.forgetToken()) throw refusal(reply);
        isRenewed = true;
      } else if (reply.status !== 429) return reply;
      else if (tries >= MAX_BUSY_REPLIES)
        throw new InputError('The server stays too busy to answer (HTTP 429).');
      else await sleep(waitMs(reply, tries), undefined, { signal: this.signal });
    }
  }
}

function refusal({ headers }: Reply): SignInRefused {
  const offered = headers['www-authenticate']?.match(/\b(Basic|Bearer|Negotiate)\b/g) ?? [];
  const methods = [...new Set(offered)].join(' or ').replace('Negotiate', 'Kerberos');
  return new SignInRefused(`The server refused the sign-in (HTTP 401).${methods && ` It takes ${methods}.`}`);
}
