import { createRandom } from '@prodrome/numerics';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../apps/server/test/api.ts';
import { cloneFleet } from '../../apps/server/test/fleet.ts';
import { postRows, train } from '../../apps/server/test/plant.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, percentile, timed, whole } from './measure.ts';

const [TAGS, HISTORY, MINUTE, ROUNDS, FAULTY_SHARE] = [20, 3_000, 60_000, 5, 0.05];
const random = createRandom(1);

const reading = (row: number, tag: number): number =>
  50 + (5 + tag) * Math.sin(row / 40 + (tag % 3)) + 0.3 * random.normal();

/** A minute's rows for the whole fleet arrive at once, which is the worst case. Rounds follow each other without the minute's wait. */
export async function fleet(server: TestServer, count: number): Promise<Figure[]> {
  const { api, sql } = server;
  const start = Math.floor(Date.now() / MINUTE - HISTORY - 2 * ROUNDS) * MINUTE;
  const timeOf = (row: number): string => new Date(start + row * MINUTE).toISOString();
  const tags = Array.from({ length: TAGS }, (_, tag) => `first.${tag}`);
  const values = Float64Array.from({ length: HISTORY * TAGS }, (_, cell) =>
    reading(Math.floor(cell / TAGS), cell % TAGS),
  );
  const asset = await api.post('assets', { kind: 'equipment', name: 'First' });
  await postRows(
    api,
    {
      tags,
      count: HISTORY,
      values,
      times: Float64Array.from({ length: HISTORY }, (_, row) => start + row * MINUTE),
      segmentStarts: [0],
    },
    asset.id,
  );
  const model = await api.post('models', { assetId: asset.id, name: 'Health', tags });
  const ranges = [{ from: timeOf(0), to: timeOf(HISTORY - 1) }];
  await cloneFleet(server, (await train(api, model.id, ranges)).id, count, new Date(timeOf(HISTORY - 1)));

  const delays: number[] = [];
  let slowest = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const row = HISTORY + round;
    const samples = Array.from({ length: count * TAGS }, (_, cell) => {
      const [machine, tag] = [Math.floor(cell / TAGS), cell % TAGS];
      const isFaulty = tag < 2 && round > 0 && machine % (1 / FAULTY_SHARE) === 0;
      return { tag: `${machine}.${tag}`, time: timeOf(row), value: reading(row, tag) + (isFaulty ? 12 : 0) };
    });
    await api.post('samples', { samples });
    const stored = Date.now();
    while (
      (await sql('SELECT FROM watches WHERE watermark < $1 AND error IS NULL LIMIT 1', [timeOf(row)]))
        .length > 0
    ) {
      if (Date.now() - stored > 2 * MINUTE) throw new Error('Scoring did not keep up.');
      await sleep(500);
    }
    const scored = (await sql('SELECT scored_at FROM watches WHERE error IS NULL')).map(
      ({ scored_at }) => scored_at - stored,
    );
    if (scored.length < count) throw new Error('Scoring failed.');
    slowest = Math.max(slowest, ...scored);
    // The first round also loads every model.
    if (round > 0) delays.push(...scored);
  }
  const incidents = (await api.all('incidents')).length;

  const reads: number[] = [];
  while (reads.length < 100) {
    const job = await api.post('versions', { modelId: model.id, ranges });
    await eventually(async () => {
      reads.push(await timed(() => api.get('incidents?limit=50')));
      return (await api.get(`jobs/${job.id}`)).finishedAt;
    });
  }
  const name = `${whole(count)} models of ${TAGS} tags`;
  return [
    {
      work: `${name}: a minute's rows, slowest round`,
      measured: `${(slowest / 1000).toFixed(1)} s`,
      target: 'keeps up (60 s)',
    },
    {
      work: `${name}: sample to score and incident, 95th percentile`,
      measured: `${(percentile(delays, 0.95) / 1000).toFixed(1)} s from the sample's commit; ${incidents} incidents for ${whole(count * FAULTY_SHARE)} faults`,
      target: '5 s from the scheduled run',
    },
    {
      work: 'API reads while a model trains, 95th percentile',
      measured: `${whole(percentile(reads, 0.95))} ms`,
      target: '100 ms',
    },
  ];
}
