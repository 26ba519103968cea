import { createRandom } from '@prodrome/numerics';
import { type Api, eventually } from './api.ts';
import { type TestServer, startTestServer } from './server.ts';

export const YEAR = { from: Date.parse('2024-01-01T00:00:00Z'), to: Date.parse('2024-12-31T23:59:59.999Z') };

/** A value, or the reason why there is none. */
export type Reading = [time: number, value: number | string];

export const iso = (time: number) => new Date(time).toISOString();

/** A sparse year from its first moment to its last, with one dense hour in May. Values are exact as 32-bit floats. */
export function yearOf(seed: number, dense = 0): [number, number][] {
  const random = createRandom(seed);
  const sparse = Array.from({ length: 300 }, () =>
    Math.floor(YEAR.from + random.uniform() * (YEAR.to - YEAR.from)),
  );
  const burst = Array.from({ length: dense }, (_, at) => Date.parse('2024-05-05T05:00:00Z') + 1_000 * at);
  return [...new Set([YEAR.from, ...sparse, ...burst, YEAR.to])]
    .sort((a, b) => a - b)
    .map((time) => [time, Math.round(800 * random.uniform()) / 8]);
}

export async function stored(api: Api, tag: string, { from, to } = YEAR): Promise<Reading[]> {
  const samples = await api.all(
    `samples?tag=${encodeURIComponent(tag)}&from=${iso(from)}&to=${iso(to)}&limit=10000`,
  );
  return samples.map(({ time, value, quality }) => [Date.parse(time), value ?? quality]);
}

export const startBackfill = (api: Api, connectorId: string, { from, to } = YEAR) =>
  api.post(`connectors/${connectorId}/backfill`, { from: iso(from), to: iso(to) });

export const backfill = async (api: Api, connectorId: string, range = YEAR) =>
  api.ended((await startBackfill(api, connectorId, range)).id);

export const tagNamed = async (api: Api, name: string) =>
  (await api.get(`tags?name=${encodeURIComponent(name)}`)).items[0];

/**
 * Backfills the year through each connector, kills the server when all are midway, and lets another finish.
 * Before that it spoils each tag's first sample, which only a backfill that began again would mend.
 */
export async function killMidway(
  server: TestServer,
  connectors: any[],
): Promise<{ jobs: any[]; countsAtKill: Record<string, number> }> {
  const tags = connectors.flatMap(({ options }) => options.nodes.map(({ tag }: any) => tag));
  const ids = [];
  for (const connector of connectors)
    ids.push((await server.api.post('connectors', { ...connector, enabled: false })).id);
  // A job that has passed April waits here, so that none can finish before the others have begun.
  await server.sql(`
    CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(600); RETURN new; END $$;
    CREATE TRIGGER hold BEFORE INSERT ON backfill_cursors FOR EACH ROW WHEN (new.read_until > '2024-05-01') EXECUTE FUNCTION hold()`);
  const started = await Promise.all(ids.map((id) => startBackfill(server.api, id)));
  const held = `FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`;
  await eventually(async () => {
    const [failed] = await server.sql(`SELECT error FROM jobs WHERE id = ANY($1) AND status = 'failed'`, [
      started.map(({ id }) => id),
    ]);
    if (failed) throw new Error(failed.error);
    return (await server.sql(`SELECT ${held}`)).length === ids.length;
  });
  await server.stop('SIGKILL');

  await server.sql(`SELECT pg_terminate_backend(pid) ${held}`);
  await server.sql('DROP FUNCTION hold CASCADE');
  const own = 'FROM samples JOIN tags ON id = tag_id WHERE name = ANY($1)';
  const counts = await server.sql(`SELECT name, count(*)::int4 ${own} GROUP BY 1`, [tags]);
  await server.sql(
    `UPDATE samples SET value = -1 WHERE time = '${iso(YEAR.from)}' AND tag_id IN (SELECT id ${own})`,
    [tags],
  );
  // Spares the wait for the dead worker's locks to run out: the queue is lost with it, on PostgreSQL or Redis.
  await server.sql('DROP SCHEMA IF EXISTS bullmq CASCADE');
  await server.sql(`UPDATE jobs SET heartbeat_at = now() - interval '1 hour'`);
  const env = {
    ...SHARED_SECRET.env,
    DATABASE_URL: server.databaseUrl,
    PRODROME_QUEUE_PREFIX: `after-${started[0].id}`,
  };
  Object.assign(server, await startTestServer({ env }));
  const jobs = await Promise.all(started.map(({ id }) => server.api.ended(id)));
  return { jobs, countsAtKill: Object.fromEntries(counts.map(({ name, count }) => [name, count])) };
}

/** For a server whose successor must open the same passwords. */
export const SHARED_SECRET = { env: { PRODROME_SECRET_KEY: 'a-key-that-two-servers-share' } };

/** Checks a tag after `killMidway`. */
export async function expectResumed(
  api: Api,
  tag: string,
  source: Reading[],
  countAtKill: number,
): Promise<void> {
  expect(countAtKill).toBeGreaterThan(1);
  expect(countAtKill).toBeLessThan(source.length);
  expect(await stored(api, tag)).toEqual([[YEAR.from, -1], ...source.slice(1)]);
}
