import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { createDatabase } from '../../apps/server/test/postgres.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, timed, whole } from './measure.ts';
import { parentOf, peakMegabytes, processorMs } from './usage.ts';

export type Layout = 'wide' | 'long';

/** A row a minute. A wide file goes time by time, and a long one tag by tag. */
interface History {
  readonly layout: Layout;
  readonly tags: number;
  readonly rows: number;
}

interface Cost {
  readonly ms: number;
  readonly busyMs: number;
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

/** Elapsed time, and the processor time of the server and its database, which a busy machine distorts less. */
async function costOf(server: TestServer, work: () => Promise<unknown>): Promise<Cost> {
  await server.sql('CHECKPOINT');
  const [{ pid }] = await server.sql(`SELECT pid FROM pg_stat_activity WHERE backend_type = 'checkpointer'`);
  const used = (): number => processorMs(server.child.pid ?? NaN) + processorMs(parentOf(pid));
  const before = used();
  return { ms: await timed(work), busyMs: used() - before };
}

/** As `samples` is: on TimescaleDB, cut into the same chunks. */
async function createBareTable(server: TestServer): Promise<void> {
  await server.sql('CREATE TABLE bare (LIKE samples INCLUDING ALL) WITH (autovacuum_enabled = off)');
  if ((await server.sql(`SELECT FROM pg_extension WHERE extname = 'timescaledb'`)).length === 0) return;
  await server.sql(
    `SELECT create_hypertable('bare', by_range('time', time_interval), create_default_indexes => false)
     FROM timescaledb_information.dimensions WHERE hypertable_name = 'samples'`,
  );
}

/** The rows are encoded before the clock starts. */
async function timeBareCopy(server: TestServer, folder: string, rows: Iterable<Buffer>): Promise<Cost> {
  const path = join(folder, 'bare');
  await pipeline(rows, createWriteStream(path));
  const client = new pg.Client(server.databaseUrl);
  await client.connect();
  const copy = copyFrom('COPY bare (tag_id, time, value) FROM STDIN (FORMAT binary)');
  return costOf(server, () =>
    pipeline(createReadStream(path, { highWaterMark: 2 ** 18 }), client.query(copy)),
  ).finally(() => client.end());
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

async function succeeded({ api }: TestServer, jobId: string): Promise<void> {
  for (; ; await sleep(200)) {
    const { status, error } = await api.get(`jobs/${jobId}`);
    if (status === 'succeeded') return;
    if (status !== 'queued' && status !== 'running') throw new Error(`The job ${status}: ${error}`);
  }
}

async function finished(
  server: TestServer,
  { id, jobId }: Started,
): Promise<{ outcome: { added: number }; undone: { removed: number } }> {
  await succeeded(server, jobId);
  return server.api.get(`imports/${id}`);
}

/** From the upload's first byte to the commit. */
async function timeImport(
  server: TestServer,
  folder: string,
  history: History,
): Promise<Cost & { id: string }> {
  const path = join(folder, 'history.csv');
  await pipeline(lines(history), createWriteStream(path));
  let id = '';
  const cost = await costOf(server, async () => {
    const started = await upload(server, path);
    const { outcome } = await finished(server, started);
    if (outcome.added !== history.tags * history.rows) throw new Error('Not every sample was stored.');
    id = started.id;
  });
  return { ...cost, id };
}

async function inFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-history-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true }));
}

/** Work against a bare COPY into a table of the same shape: half before it and half after, to even out a busy machine. */
function againstBareCopy(
  server: TestServer,
  title: string,
  history: History,
  work: (folder: string) => Promise<Cost & { remarks: string }>,
): Promise<Figure[]> {
  const samples = history.tags * history.rows;
  return inFolder(async (folder) => {
    await createBareTable(server);
    const before = await timeBareCopy(server, folder, binaryRows(history, 0, samples / 2));
    const { ms, busyMs, remarks } = await work(folder);
    // Or the database would tidy up after the work while the clock runs for the bare COPY.
    await server.sql('TRUNCATE samples');
    const after = await timeBareCopy(server, folder, binaryRows(history, samples / 2, samples));
    await server.sql('DROP TABLE bare');
    const [bareMs, bareBusyMs] = [before.ms + after.ms, before.busyMs + after.busyMs];
    const [ours, theirs] = [ms, bareMs].map((taken) => whole((1000 * samples) / taken));
    return [
      {
        work: `${title} ${whole(samples)} new samples, ${history.layout}`,
        measured: `${whole((100 * bareMs) / ms)}% of a bare COPY (${ours} against ${theirs} a second), ${whole((100 * bareBusyMs) / busyMs)}% by processor time, ${remarks}`,
        target: '50%, 500 MB',
      },
    ];
  });
}

const historyOf = (layout: Layout, samples: number): History => ({
  layout,
  tags: 100,
  rows: Math.ceil(samples / 100),
});
const memoryOf = ({ child }: TestServer): string => `${whole(peakMegabytes(child.pid ?? NaN))} MB`;

export function importHistory(server: TestServer, layout: Layout, samples: number): Promise<Figure[]> {
  const history = historyOf(layout, samples);
  return againstBareCopy(server, 'Importing', history, async (folder) => {
    const { id, ...cost } = await timeImport(server, folder, history);
    const memory = memoryOf(server);
    const undoMs = await timed(async () => {
      const { undone } = await finished(server, await server.api.post(`imports/${id}/undo`));
      if (undone.removed !== history.tags * history.rows) throw new Error('Not every sample was removed.');
    });
    return { ...cost, remarks: `${memory}; undone in ${whole(undoMs / 1000)} s` };
  });
}

/** From a wide table on the same PostgreSQL, whose reading therefore counts against it. */
export function backfillHistory(server: TestServer, samples: number): Promise<Figure[]> {
  const history = historyOf('wide', samples);
  return againstBareCopy(server, 'Backfilling', history, async () => {
    const nodes = Array.from({ length: history.tags }, (_, tag) => ({
      nodeId: `c${tag}`,
      tag: nameOf(history, tag),
    }));
    const columns = nodes.map(
      ({ nodeId }, tag) => `round(50000 + 40000 * sin(${tag} + row / 97.0::float8)) / 1000 AS ${nodeId}`,
    );
    const source = new URL(await createDatabase());
    const client = new pg.Client(source.href);
    await client.connect();
    await client.query(
      `CREATE TABLE history AS SELECT to_timestamp(${START / 1000} + 60 * row) AS at, ${columns.join()}
       FROM generate_series(0, ${history.rows - 1}) AS row; CREATE INDEX ON history (at); ANALYZE history`,
    );
    await client.end();
    const { id } = await server.api.post('connectors', {
      name: 'History',
      kind: 'sql',
      enabled: false,
      url: `postgres://${source.host}${source.pathname}`,
      username: source.username,
      password: source.password,
      options: { layout: 'wide', table: 'history', timeColumn: 'at', requestsPerSecond: 1_000, nodes },
    });
    const range = { from: new Date(START), to: new Date(START + history.rows * 60_000) };
    const cost = await costOf(server, async () =>
      succeeded(server, (await server.api.post(`connectors/${id}/backfill`, range)).id),
    );
    const [{ count }] = await server.sql('SELECT count(*)::float8 FROM samples');
    if (count !== history.tags * history.rows) throw new Error('Not every sample was stored.');
    return { ...cost, remarks: memoryOf(server) };
  });
}

export function manyTags(server: TestServer): Promise<Figure[]> {
  return inFolder(async (folder) => {
    const seconds: string[] = [];
    for (const layout of ['wide', 'long'] as const) {
      const { ms, busyMs } = await timeImport(server, folder, { layout, tags: 12_000, rows: 60 });
      seconds.push(
        `${(ms / 1000).toFixed(1)} s ${layout} (${(busyMs / 1000).toFixed(1)} s of processor time)`,
      );
    }
    return [
      { work: 'Importing 12,000 new tags of 60 samples', measured: seconds.join(', '), target: '20 s' },
    ];
  });
}
