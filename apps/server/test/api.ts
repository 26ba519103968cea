import { setTimeout as sleep } from 'node:timers/promises';

export const polling = { everyMs: 100, deadlineMs: 100_000 };

/** Polls until the probe gives something truthy. The deadline only ends a hang; it measures nothing. */
export async function eventually<T>(
  probe: () => Promise<T> | T,
  what = String(probe),
): Promise<NonNullable<T>> {
  const { everyMs, deadlineMs } = polling;
  for (const deadline = Date.now() + deadlineMs; Date.now() < deadline; await sleep(everyMs)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for: ${what}`);
}

/** The REST API as one caller sees it. Paths are relative to /api/v1/. */
export class Api {
  readonly url: string;
  readonly headers: Record<string, string>;

  constructor(url: string, headers: Record<string, string> = {}) {
    this.url = url;
    this.headers = headers;
  }

  /** The answer, whatever its status. */
  async send(
    method: string,
    path: string,
    body?: unknown,
  ): Promise<{ status: number; body: any; headers: Headers }> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(new URL(path, `${this.url}/api/v1/`), {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...this.headers },
      body: isJson ? JSON.stringify(body) : (body as FormData),
    });
    const text = await response.text();
    const answer = /json/.test(response.headers.get('content-type') ?? '') ? JSON.parse(text) : text;
    return { status: response.status, body: answer, headers: response.headers };
  }

  /** The body of a successful answer. Any other throws. */
  async call(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 400)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  get = (path: string) => this.call('GET', path);
  post = (path: string, body?: unknown) => this.call('POST', path, body);
  patch = (path: string, body: unknown) => this.call('PATCH', path, body);
  delete = (path: string) => this.call('DELETE', path);

  /** Every item of a list, over all its pages. */
  async all(path: string): Promise<any[]> {
    const items = [];
    const start = `${path}${path.includes('?') ? '&' : '?'}${path.includes('limit=') ? '' : 'limit=1000'}`;
    for (let cursor = ''; cursor !== null;) {
      const page = await this.get(cursor ? `${start}&cursor=${cursor}` : start);
      items.push(...page.items);
      cursor = page.nextCursor;
    }
    return items;
  }

  /** The job once it has ended, in whatever way. */
  ended(jobId: string): Promise<any> {
    return eventually(async () => {
      const job = await this.get(`jobs/${jobId}`);
      return job.finishedAt && job;
    }, `job ${jobId}`);
  }

  /** The result of a job that must succeed. */
  async result(jobId: string): Promise<any> {
    const job = await this.ended(jobId);
    if (job.status !== 'succeeded') throw new Error(`${job.title} ${job.status}: ${job.error}`);
    return job.result;
  }

  upload(name: string, content: string | Uint8Array, query = ''): Promise<any> {
    const form = new FormData();
    form.set('file', new Blob([content as BlobPart]), name);
    return this.post(`imports?${query}`, form);
  }
}
