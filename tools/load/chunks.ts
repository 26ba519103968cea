import { setTimeout as sleep } from 'node:timers/promises';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type LiveFleet, lengthOf, startFleet } from './live-fleet.ts';
import { type Figure, percentile, seconds, whole } from './measure.ts';
import { usesTimescale } from './timescale.ts';

const [ROUNDS, WEEKS, PAUSE_MS, FAULTY_EVERY] = [9, 261, 2_300, 20];

async function medianRoundMs(fleet: LiveFleet): Promise<number> {
  const lengths: number[] = [];
  while (lengths.length < ROUNDS) {
    await sleep(PAUSE_MS);
    lengths.push(lengthOf(await fleet.round({ isFaulty: (machine) => machine % FAULTY_EVERY === 0 })));
  }
  return percentile(lengths, 0.5);
}

/** Planning depends on how many chunks there are and not on their size, so each old one holds a single row. */
export async function chunks(server: TestServer, count: number): Promise<Figure[]> {
  const work = `A round of ${whole(count)} models with five years of chunks`;
  const target = '1.5 times that with one week';
  if (!(await usesTimescale(server)))
    return [
      { work, measured: 'Not measured: set PRODROME_TEST_DATABASE_URL to a TimescaleDB server', target },
    ];

  const { sql } = server;
  const fleet = await startFleet(server, count, 2 * ROUNDS + 1);
  await fleet.round();
  const young = await medianRoundMs(fleet);
  for (let week = 1; week <= WEEKS; week++) {
    await sql(`
      INSERT INTO samples (tag_id, time, value) SELECT tag_ids[1], now() - interval '${week} weeks', 1 FROM fleet WHERE n = 0;
      INSERT INTO scores (version_id, time, exceeds, alarm, status) SELECT gen_random_uuid(), now() - interval '${week} weeks', false, false, 0`);
  }
  for (const table of ['samples', 'scores']) {
    for (const { chunk } of await sql(`SELECT show_chunks('${table}', INTERVAL '30 days')::text AS chunk`))
      await sql('SELECT compress_chunk($1::text::regclass, if_not_compressed => true)', [chunk]);
  }
  await sql('ANALYZE');
  const old = await medianRoundMs(fleet);
  return [
    {
      work,
      measured: `${(old / young).toFixed(2)} times: ${seconds(old)} against ${seconds(young)}`,
      target,
    },
  ];
}
