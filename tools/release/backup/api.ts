import { setTimeout as sleep } from 'node:timers/promises';
import { ADMIN_TOKEN } from '../installation.ts';
import type { StoredRows } from '../pump.ts';

export interface Item {
  readonly id: string;
  readonly [field: string]: unknown;
}

const PATIENCE_MS = 25_000;

/** Polls until the probe gives something. The deadline only ends a hang. */
export async function eventually<Found>(probe: () => Promise<Found | undefined | false>): Promise<Found> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${String(probe)}`);
}

/** The REST API, untyped because it may be any release's. Paths are relative to /api/v1/. */
export class Api {
  readonly url: string;
  private readonly token: string;

  constructor(url: string, token = ADMIN_TOKEN) {
    this.url = url;
    this.token = token;
  }

  send(method: string, path: string, body?: object): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    return fetch(new URL(path, `${this.url}/api/v1/`), {
      method,
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(isJson && { 'content-type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
  }

  async call<Answer = Item>(method: string, path: string, body?: object): Promise<Answer> {
    const response = await this.send(method, path, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return JSON.parse(text || 'null') as Answer;
  }

  post(path: string, body: object = {}): Promise<Item> {
    return this.call('POST', path, body);
  }

  async list(path: string): Promise<Item[]> {
    return (await this.call<{ items: Item[] }>('GET', path)).items;
  }

  upload(path: string, name: string, content: string | Uint8Array<ArrayBuffer>): Promise<Item> {
    const form = new FormData();
    form.set('file', new Blob([content]), name);
    return this.post(path, form);
  }

  /** The result of a job that must succeed. */
  async result(jobId: unknown): Promise<Item> {
    const job = await eventually(async () => {
      const current = await this.call('GET', `jobs/${String(jobId)}`);
      return current.finishedAt ? current : undefined;
    });
    if (job.status !== 'succeeded') throw new Error(`${String(job.title)}: ${String(job.error)}`);
    return job.result as Item;
  }

  async write({ tags, times, values }: StoredRows, assetId?: string): Promise<void> {
    const samples = values.map((value, cell) => ({
      tag: tags[cell % tags.length],
      time: new Date(times[Math.floor(cell / tags.length)]).toISOString(),
      value,
    }));
    await this.post('samples', { samples, assetId });
  }

  /** Writes rows, and waits until each of the model's deployed versions has scored them. */
  async feed(modelId: string, rows: StoredRows): Promise<void> {
    await this.write(rows);
    await eventually(async () => {
      const watches = await this.list(`watches?modelId=${modelId}`);
      for (const { error } of watches) if (error) throw new Error(`Scoring failed: ${String(error)}`);
      if (watches.length === 0) throw new Error('No version of the model is deployed.');
      return watches.every(({ watermark }) => Date.parse(String(watermark)) >= Math.max(...rows.times));
    });
  }
}
