import { createRandom } from '@prodrome/numerics';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Piscina } from 'piscina';
import { cloneFleet } from '../../apps/server/test/fleet.ts';
import { postRows, train } from '../../apps/server/test/plant.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { FIRST_TAGS, HISTORY, MINUTE, TAGS, healthyRows, reading } from './machines.ts';

const SAMPLES_A_REQUEST = 20_000;
/** So that each tag's newest samples have an index page of their own, as in a plant. */
const STORED_ROWS = 260;
const GIVE_UP_MS = 5 * MINUTE;
const random = createRandom(1);

export interface Round {
  /** When the first request was answered. */
  readonly firstStored: number;
  /** When each model's score was stored, and each incident opened. */
  readonly scoredAt: number[];
  readonly openedAt: number[];
}

interface RoundOptions {
  readonly rows?: number;
  readonly isFaulty?: (machine: number) => boolean;
}

export interface LiveFleet {
  /** Sends every machine's next rows at once, which is the worst case, and waits until all are scored. */
  round(options?: RoundOptions): Promise<Round>;
}

/** Live models that each have their own training result. Their next `ahead` rows lie in the past, so none is waited for. */
export async function startFleet(server: TestServer, count: number, ahead: number): Promise<LiveFleet> {
  const { api, sql } = server;
  const start = Math.floor(Date.now() / MINUTE - HISTORY - ahead) * MINUTE;
  const timeOf = (row: number): string => new Date(start + row * MINUTE).toISOString();
  const asset = await api.post('assets', { kind: 'equipment', name: 'First' });
  await postRows(api, healthyRows(0, start), asset.id);
  const model = await api.post('models', { assetId: asset.id, name: 'Health', tags: FIRST_TAGS });
  const { id } = await train(api, model.id, [{ from: timeOf(0), to: timeOf(HISTORY - 1) }]);

  const client = new pg.Client(server.databaseUrl);
  const env = { ...process.env, PRODROME_THREADS: '1' };
  const filename = new URL('machines.ts', import.meta.url).href;
  const threads = new Piscina({ filename, env, maxThreads: availableParallelism() });
  await client.connect();
  try {
    // Versions cannot be changed, except by a superuser who says so.
    await client.query('SET session_replication_role = replica; SET synchronous_commit = off');
    await client.query(`UPDATE versions SET file = '', memory_times = NULL`);
    await cloneFleet(server, id, count, new Date(timeOf(HISTORY - 1)));
    const machines = (await sql('SELECT n, key FROM fleet')).values();
    const trainInTurn = async (): Promise<void> => {
      for (const { n, key } of machines) {
        const { file, limit, report, scales } = await threads.run({ machine: n, start });
        await sqlInTurn(
          'UPDATE versions SET file = $2, "limit" = $3, report = $4, scales = $5 WHERE id = $1',
          [key, Buffer.from(file), limit, JSON.stringify(report), JSON.stringify(scales)],
        );
      }
    };
    let last: Promise<unknown> = Promise.resolve();
    const sqlInTurn = (text: string, values: unknown[]): Promise<unknown> =>
      (last = last.then(() => client.query(text, values)));
    await Promise.all(Array.from({ length: threads.maxThreads + 1 }, trainInTurn));
    await client.query(
      `INSERT INTO samples (tag_id, time, value)
       SELECT id, time, 50 FROM fleet, unnest(tag_ids) AS id, generate_series($1::timestamptz, $2, '1 min') AS time`,
      [timeOf(HISTORY - STORED_ROWS), timeOf(HISTORY - 1)],
    );
    await client.query('VACUUM ANALYZE');
    await client.query('CHECKPOINT');
  } finally {
    await Promise.all([client.end(), threads.destroy()]);
  }

  let next = HISTORY;
  async function round({ rows = 1, isFaulty }: RoundOptions = {}): Promise<Round> {
    const [began, stored, cells] = [new Date(), [] as number[], rows * count * TAGS];
    const sampleOf = (cell: number): object => {
      const [machine, tag] = [Math.floor(cell / TAGS) % count, cell % TAGS];
      const row = next + Math.floor(cell / TAGS / count);
      const value = reading(machine, row, tag, random.normal()) + (tag < 2 && isFaulty?.(machine) ? 12 : 0);
      return { tag: `${machine}.${tag}`, time: timeOf(row), value };
    };
    for (let first = 0; first < cells; first += SAMPLES_A_REQUEST) {
      const length = Math.min(SAMPLES_A_REQUEST, cells - first);
      await api.post('samples', { samples: Array.from({ length }, (_, cell) => sampleOf(first + cell)) });
      stored.push(Date.now());
    }
    const time = timeOf((next += rows) - 1);
    const WAITING = 'SELECT FROM watches WHERE watermark < $1 AND error IS NULL LIMIT 1';
    while ((await sql(WAITING, [time])).length > 0) {
      if (Date.now() - stored[0] > GIVE_UP_MS) throw new Error('Scoring did not keep up.');
      await sleep(500);
    }
    const scored = await sql('SELECT scored_at FROM watches WHERE error IS NULL');
    if (scored.length < count) throw new Error('Scoring failed.');
    const opened = await sql('SELECT created_at FROM incidents WHERE created_at > $1', [began]);
    return {
      firstStored: stored[0],
      scoredAt: scored.map(({ scored_at }) => +scored_at),
      openedAt: opened.map(({ created_at }) => +created_at),
    };
  }
  return { round };
}

/** From the first commit of a minute's samples to the last of their scores. */
export const lengthOf = ({ firstStored, scoredAt }: Round): number => Math.max(...scoredAt) - firstStored;
