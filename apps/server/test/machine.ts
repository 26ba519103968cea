import { createRandom } from '@prodrome/numerics';
import { type Rows, sliceRows } from '@prodrome/sdk';
import { type Api, eventually } from './api.ts';
import { MINUTE, START, addPump, postRows } from './plant.ts';
import { type TestServer, useServer } from './server.ts';
import { startReceiver } from './webhook-receiver.ts';

export const SIGNALS = ['load', 'flow', 'current', 'pressure', 'bearing', 'vibration'] as const;
export type Signal = (typeof SIGNALS)[number];

/** What is added to each signal in a row. NaN is a dead sensor. */
export type Condition = Partial<Record<Signal, number>> & { stopped?: boolean };

const TRAINING_ROWS = 800;

/** A server that scores without delay, for tests that wait for many rounds. It sends all news to a receiver. */
export function usePlant(): TestServer {
  const server = useServer({ env: { PRODROME_SCORE_EVERY_MS: '100', PRODROME_SETTLE_MS: '20' } });
  let receiver: Awaited<ReturnType<typeof startReceiver>> | undefined;
  beforeAll(async () => {
    receiver = await startReceiver();
    await server.api.post('destinations', {
      name: 'All news',
      url: receiver.url,
      includeHistory: true,
      groupEvents: false,
      rateLimit: null,
      events: ['opened', 'escalated', 'returned-to-normal', 'closed'].map((event) => `incident.${event}`),
    });
  });
  afterAll(() => receiver?.stop());
  return server;
}

/** Makes the rows of a pump, one stretch after another. Each signal but the load has noise of 0.3. */
export function pumpPlayer(prefix: string, { seed = 7, intervalMs = MINUTE } = {}) {
  const random = createRandom(seed);
  const [times, values]: number[][] = [[], []];
  const tags = SIGNALS.map((signal) => `${prefix}.${signal}`);
  const all = (): Rows => ({
    ...{ tags, count: times.length, segmentStarts: [0] },
    ...{ times: Float64Array.from(times), values: Float64Array.from(values) },
  });
  function play(count: number, condition: Condition | ((row: number) => Condition) = {}): Rows {
    for (let row = 0; row < count; row++) {
      const { stopped, ...added } = typeof condition === 'function' ? condition(row) : condition;
      const load = stopped ? 0 : 50 + 20 * Math.sin(times.length / 15) + (added.load ?? 0);
      const exact = [load, 2 * load, 10 + load / 2, 5 + load / 4, 40 + load / 5, 3 + load / 10];
      for (const [column, signal] of SIGNALS.entries())
        values.push(exact[column] + (column > 0 ? 0.3 * random.normal() + (added[signal] ?? 0) : 0));
      times.push(START + times.length * intervalMs);
    }
    return sliceRows(all(), times.length - count, times.length);
  }
  return { play, all, next: () => new Date(START + times.length * intervalMs).toISOString() };
}

/** A live pump with a running condition. `run` plays on, and waits until all is scored. */
export async function addMachine(
  server: TestServer,
  { detector = 'auto', settings = (_prefix: string): object => ({}), seed = 7, intervalMs = MINUTE } = {},
) {
  const { api } = server;
  let player!: ReturnType<typeof pumpPlayer>;
  const pump = await addPump(api, {
    rows: (prefix) => (player = pumpPlayer(prefix, { seed, intervalMs })).play(TRAINING_ROWS),
    model: { detector },
  });
  const { prefix, asset, model } = pump;
  await api.patch(`models/${model.id}`, {
    settings: {
      alpha: 0.001,
      contextTags: [`${prefix}.load`],
      running: { condition: `[${prefix}.load] > 5` },
      ...settings(prefix),
    },
  });
  const ranges = [
    { from: new Date(START).toISOString(), to: new Date(pump.rows.times.at(-1)!).toISOString() },
  ];
  const train = async (): Promise<string> =>
    (await api.result((await api.post('versions', { modelId: model.id, ranges })).id)).versionId;
  const versionId = await train();
  await api.post('deployments', { versionId });

  const incidents = async (query = '') => (await api.all(`incidents?assetId=${asset.id}&${query}`)).reverse();
  const scored = (upTo = Date.parse(player.next()) - intervalMs) =>
    eventually(async () => {
      const [watch] = await server.sql(
        `SELECT watermark, error, EXISTS (SELECT FROM late_ranges l WHERE l.deployment_id = w.deployment_id) AS late
         FROM watches w WHERE model_id = $1 AND role = 'live'`,
        [model.id],
      );
      if (watch.error) throw new Error(watch.error);
      return +watch.watermark >= upTo && !watch.late;
    }, 'its scores');
  return {
    ...pump,
    ...player,
    versionId,
    train,
    incidents,
    scored,
    tag: (signal: Signal) => `${prefix}.${signal}`,
    async run(...stretches: Parameters<typeof player.play>[]): Promise<any[]> {
      const from = player.all().count;
      for (const stretch of stretches) player.play(...stretch);
      await postRows(api, sliceRows(player.all(), from, player.all().count));
      await scored();
      return incidents();
    },
    news: (): Promise<any[]> => newsOf(server, asset.id),
    state: async () => (await api.get(`fleet?assetId=${asset.id}`)).machines[0],
  };
}
export type Machine = Awaited<ReturnType<typeof addMachine>>;

async function newsOf({ sql }: Pick<TestServer, 'sql'>, assetId: string): Promise<any[]> {
  const rows = await sql(
    `SELECT message FROM deliveries WHERE message->'data'->>'assetId' = $1 AND message->>'type' LIKE 'incident.%'
     ORDER BY message->>'timestamp', created_at`,
    [assetId],
  );
  return rows.map(({ message }) => ({ type: message.type.replace('incident.', ''), ...message.data }));
}

export const close = (api: Api, { id }: { id: string }, verdict: string) =>
  api.post(`incidents/${id}/close`, { verdict, failureMode: 'Worn' });

/** Each incident's title without its machine's prefix. */
export const titles = (incidents: any[]): string[] =>
  incidents.map(({ title }) => title.replace(/^.*?\./, ''));
