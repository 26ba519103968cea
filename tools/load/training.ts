import { setTimeout as sleep } from 'node:timers/promises';
import type { TestServer } from '../../apps/server/test/server.ts';
import { lengthOf, startFleet } from './live-fleet.ts';
import { MINUTE, TAGS } from './machines.ts';
import { type Figure, seconds, whole } from './measure.ts';

const [ROWS, INTERVAL_MS, GIVE_UP_MINUTES] = [52_560, 10 * MINUTE, 60];
/** A history for each model would be 27 GB. Each model still reads its rows, and trains, by itself. */
const HISTORIES = 10;
const START = Date.parse('2023-01-01T00:00:00Z');

/** Three slow drivers in each machine's own mix, with noise. */
async function addHistory(
  { api, sql }: TestServer,
  history: number,
): Promise<{ assetId: string; tags: string[] }> {
  const { id: assetId } = await api.post('assets', { kind: 'equipment', name: `History ${history}` });
  const tags = Array.from({ length: TAGS }, (_, tag) => `history${history}.${tag}`);
  const time = new Date(START - INTERVAL_MS).toISOString();
  await api.post('samples', { assetId, samples: tags.map((tag) => ({ tag, time, value: 50 })) });
  await sql(
    `INSERT INTO samples (tag_id, time, value)
     SELECT id, to_timestamp((${START} + n * ${INTERVAL_MS}::int8) / 1000),
            50 + 9 * sin(id) * sin(n / 23.0) + 6 * cos(2 * id) * sin(n / 160.0) + 4 * sin(3 * id) * sin(n / 1300.0) + random() - random()
     FROM tags, generate_series(0, ${ROWS - 1}) n WHERE name = ANY($1) ORDER BY 1, 2`,
    [tags],
  );
  return { assetId, tags };
}

/** All are asked for at once, while a live fleet gets its rows each minute. */
export async function training(server: TestServer, count: number, liveCount: number): Promise<Figure[]> {
  const { api, sql } = server;
  const histories = [];
  while (histories.length < Math.min(HISTORIES, count))
    histories.push(await addHistory(server, histories.length));
  const fleet = await startFleet(server, liveCount, GIVE_UP_MINUTES + 1);
  await fleet.round();
  const modelIds: string[] = [];
  for (let model = 0; model < count; model++) {
    const input = { ...histories[model % HISTORIES], name: `Model ${model}`, intervalMs: INTERVAL_MS };
    modelIds.push((await api.post('models', input)).id);
  }

  const ranges = [{ from: new Date(START), to: new Date(START + (ROWS - 1) * INTERVAL_MS) }];
  const [began, jobIds, rounds] = [Date.now(), [] as string[], [] as number[]];
  for (const modelId of modelIds) jobIds.push((await api.post('versions', { modelId, ranges })).id);
  const jobs = (): Promise<{ status: string; finished_at: Date | null }[]> =>
    sql('SELECT status, finished_at FROM jobs WHERE id = ANY($1)', [jobIds]);
  while ((await jobs()).some(({ finished_at }) => !finished_at)) {
    if (rounds.length >= GIVE_UP_MINUTES) throw new Error('Training did not end.');
    if (Date.now() >= began + rounds.length * MINUTE) rounds.push(lengthOf(await fleet.round()));
    await sleep(2_000);
  }
  const ended = await jobs();
  if (ended.some(({ status }) => status !== 'succeeded')) throw new Error('Training failed.');
  const minutes = (Math.max(...ended.map(({ finished_at }) => +finished_at!)) - began) / MINUTE;
  return [
    {
      work: `Training ${whole(count)} models of ${TAGS} tags, a year at 10 min`,
      measured: `${minutes.toFixed(1)} minutes; a minute's rows of ${whole(liveCount)} live models took at most ${seconds(Math.max(...rounds))}`,
      target: '10 minutes for 300, while live scoring keeps up',
    },
  ];
}
