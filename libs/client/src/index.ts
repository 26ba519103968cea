import createFetchClient, { type Client } from 'openapi-fetch';
import type { components, paths } from './schema.generated.ts';

export type { operations, paths } from './schema.generated.ts';
export type Schemas = components['schemas'];
export type ProdromeClient = Client<paths>;

export interface ClientOptions {
  /** Such as `http://127.0.0.1:4650`. A page that the server itself serves leaves it out. */
  readonly baseUrl?: string;
  /** Without one, the browser's session is used. */
  readonly token?: string;
}

/** A refusal by the server, with its RFC 9457 problem. */
export class ApiError extends Error {
  readonly problem: Schemas['Problem'];

  constructor(problem: Schemas['Problem']) {
    super(problem.detail);
    this.problem = problem;
  }
}

export function createClient({ baseUrl = '', token }: ClientOptions = {}): ProdromeClient {
  return createFetchClient<paths>({ baseUrl, headers: token ? { authorization: `Bearer ${token}` } : {} });
}

/** The data of an answer. A refusal is thrown as an `ApiError`. */
export async function unwrap<Data>(
  call: Promise<{ data?: Data; error?: unknown; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await call;
  if (response.ok) return data as Data;
  // A proxy in between may answer with something else.
  const isProblem = typeof error === 'object' && error !== null && 'detail' in error;
  const { status, statusText: title } = response;
  throw new ApiError(
    isProblem
      ? (error as Schemas['Problem'])
      : { type: 'about:blank', title, status, detail: `The server answered ${status} ${title}.` },
  );
}
