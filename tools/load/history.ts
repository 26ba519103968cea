import { createReadStream, createWriteStream, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, timed, whole } from './measure.ts';

export type Layout = 'wide' | 'long';

/** A row a minute. A wide file goes time by time, and a long one tag by tag. */
interface History {
  readonly layout: Layout;
  readonly tags: number;
  readonly rows: number;
}

interface Started {
  id: string;
  jobId: string;
}

const START = Date.parse('2020-01-01T00:00:00Z');
const POSTGRES_EPOCH = Date.parse('2000-01-01T00:00:00Z');
const SAMPLES_IN_PIECE = 10_000;

const nameOf = ({ layout }: History, tag: number): string => `${layout}.TI${10_000 + tag}`;
const stampOf = (row: number): string =>
  new Date(START + row * 60_000).toISOString().slice(0, 19).replace('T', ' ');
const valueOf = (tag: number, row: number): number =>
  Math.round(50_000 + 40_000 * Math.sin(tag + row / 97)) / 1000;

function* lines(history: History): Generator<string> {
  const tags = Array.from({ length: history.tags }, (_, tag) => nameOf(history, tag));
  const stamps = Array.from({ length: history.rows }, (_, row) => stampOf(row));
  if (history.layout === 'wide') {
    yield `time,${tags.join()}\n`;
    for (const [row, stamp] of stamps.entries())
      yield `${stamp},${tags.map((_, tag) => valueOf(tag, row)).join()}\n`;
    return;
  }
  yield 'tag,time,value\n';
  for (const [tag, name] of tags.entries())
    yield stamps.map((stamp, row) => `${name},${stamp},${valueOf(tag, row)}\n`).join('');
}

/** The samples from `first` to before `end`, in the file's order and the binary form of COPY. */
function* binaryRows({ layout, tags, rows }: History, first: number, end: number): Generator<Buffer> {
  yield Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
  for (let sample = first; sample < end;) {
    const piece = Buffer.alloc(34 * Math.min(SAMPLES_IN_PIECE, end - sample));
    for (let at = 0; at < piece.length; at += 34, sample++) {
      const [tag, row] =
        layout === 'wide'
          ? [sample % tags, Math.floor(sample / tags)]
          : [Math.floor(sample / rows), sample % rows];
      piece.writeInt16BE(3, at);
      piece.writeInt32BE(4, at + 2);
      piece.writeInt32BE(tag, at + 6);
      piece.writeInt32BE(8, at + 10);
      piece.writeBigInt64BE(BigInt(START + row * 60_000 - POSTGRES_EPOCH) * 1000n, at + 14);
      piece.writeInt32BE(8, at + 22);
      piece.writeDoubleBE(valueOf(tag, row), at + 26);
    }
    yield piece;
  }
  yield Buffer.from([0xff, 0xff]);
}

/** The rows are encoded before the clock starts. */
async function timeBareCopy(client: pg.Client, folder: string, rows: Iterable<Buffer>): Promise<number> {
  const path = join(folder, 'bare');
  await pipeline(rows, createWriteStream(path));
  await client.query('CHECKPOINT');
  const copy = copyFrom('COPY bare (tag_id, time, value) FROM STDIN (FORMAT binary)');
  return timed(() => pipeline(createReadStream(path, { highWaterMark: 2 ** 18 }), client.query(copy)));
}

function upload({ url, api }: TestServer, path: string): Promise<Started> {
  async function* form(): AsyncGenerator<Buffer | string> {
    yield '--edge\r\nContent-Disposition: form-data; name="file"; filename="history.csv"\r\n\r\n';
    yield* createReadStream(path, { highWaterMark: 2 ** 20 });
    yield '\r\n--edge--\r\n';
  }
  const headers = { ...api.headers, 'content-type': 'multipart/form-data; boundary=edge' };
  return new Promise((resolve, reject) => {
    const sending = request(`${url}/api/v1/imports`, { method: 'POST', headers }, (answer) =>
      resolve(json(answer) as Promise<Started>),
    );
    pipeline(form, sending).catch(reject);
  });
}

async function finished(
  { api }: TestServer,
  { id, jobId }: Started,
): Promise<{ outcome: { added: number }; undone: { removed: number } }> {
  for (; ; await sleep(200)) {
    const { status, error } = await api.get(`jobs/${jobId}`);
    if (status === 'succeeded') return api.get(`imports/${id}`);
    if (status !== 'queued' && status !== 'running') throw new Error(`The job ${status}: ${error}`);
  }
}

/** From the upload's first byte to the commit. */
async function timeImport(
  server: TestServer,
  folder: string,
  history: History,
): Promise<{ id: string; ms: number }> {
  const path = join(folder, 'history.csv');
  await pipeline(lines(history), createWriteStream(path));
  await server.sql('CHECKPOINT');
  const began = performance.now();
  const started = await upload(server, path);
  const { outcome } = await finished(server, started);
  if (outcome.added !== history.tags * history.rows) throw new Error('Not every sample was stored.');
  return { id: started.id, ms: performance.now() - began };
}

function peakMemory({ child }: TestServer): string {
  const status = `/proc/${child.pid}/status`;
  const kB = existsSync(status) && /VmHWM:\s+(\d+)/.exec(readFileSync(status, 'utf8'))?.[1];
  return kB ? `${whole(Number(kB) / 1024)} MB` : 'memory not measured';
}

async function inFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-history-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true }));
}

/** An import against a bare COPY into a table of the same shape: half before it and half after, to even out a busy machine. */
export function newHistory(server: TestServer, layout: Layout, wanted: number): Promise<Figure[]> {
  const history = { layout, tags: 100, rows: Math.ceil(wanted / 100) };
  const samples = history.tags * history.rows;
  return inFolder(async (folder) => {
    const client = new pg.Client(server.databaseUrl);
    await client.connect();
    await client.query('CREATE TABLE bare (LIKE samples INCLUDING ALL) WITH (autovacuum_enabled = off)');
    let bareMs = await timeBareCopy(client, folder, binaryRows(history, 0, samples / 2));
    const { id, ms } = await timeImport(server, folder, history);
    const memory = peakMemory(server);
    bareMs += await timeBareCopy(client, folder, binaryRows(history, samples / 2, samples));
    await client.query('DROP TABLE bare');
    await client.end();
    const undoMs = await timed(async () => {
      const { undone } = await finished(server, await server.api.post(`imports/${id}/undo`));
      if (undone.removed !== samples) throw new Error('Not every sample was removed.');
    });
    const [ours, theirs] = [ms, bareMs].map((taken) => whole((1000 * samples) / taken));
    return [
      {
        work: `Importing ${whole(samples)} new samples, ${layout}`,
        measured: `${whole((100 * bareMs) / ms)}% of a bare COPY (${ours} against ${theirs} a second), ${memory}; undone in ${whole(undoMs / 1000)} s`,
        target: '50%, 500 MB',
      },
    ];
  });
}

export function manyTags(server: TestServer): Promise<Figure[]> {
  return inFolder(async (folder) => {
    const seconds: string[] = [];
    for (const layout of ['wide', 'long'] as const) {
      const { ms } = await timeImport(server, folder, { layout, tags: 12_000, rows: 60 });
      seconds.push(`${(ms / 1000).toFixed(1)} s ${layout}`);
    }
    return [
      { work: 'Importing 12,000 new tags of 60 samples', measured: seconds.join(', '), target: '20 s' },
    ];
  });
}
