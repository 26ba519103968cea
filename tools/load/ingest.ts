import pg from 'pg';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, percentile, timed, whole } from './measure.ts';

const [TAGS, ROWS, BATCHES] = [100, 200, 30];
const START = Date.parse('2023-01-01T00:00:00Z');

/** REST against a bare upsert of the same batches into a table of the same shape, taking turns. */
export async function ingest({ url, api, databaseUrl }: TestServer): Promise<Figure[]> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query('CREATE TABLE bare (LIKE samples INCLUDING ALL)');
  const [bare, rest]: number[][] = [[], []];
  for (let batch = 0; batch < BATCHES; batch++) {
    const cells = Array.from({ length: TAGS * ROWS }, (_, cell) => cell);
    const ids = cells.map((cell) => cell % TAGS);
    const times = cells.map((cell) =>
      new Date(START + (batch * ROWS + Math.floor(cell / TAGS)) * 60_000).toISOString(),
    );
    const values = cells.map((cell) => Number((100 * Math.sin(cell + batch)).toFixed(4)));
    const body = JSON.stringify({
      samples: cells.map((cell) => ({ tag: `ingest ${ids[cell]}`, time: times[cell], value: values[cell] })),
    });
    bare.push(
      await timed(() =>
        client.query(
          `INSERT INTO bare (tag_id, time, value) SELECT * FROM unnest($1::int4[], $2::timestamptz[], $3::float8[])
           ON CONFLICT (tag_id, time) DO UPDATE SET value = excluded.value, quality = excluded.quality`,
          [ids, times, values],
        ),
      ),
    );
    rest.push(
      await timed(async () => {
        const answer = await fetch(`${url}/api/v1/samples`, {
          method: 'POST',
          headers: { ...api.headers, 'content-type': 'application/json' },
          body,
        });
        if (((await answer.json()) as { changed: number }).changed !== cells.length)
          throw new Error('A batch was not stored.');
      }),
    );
  }
  await client.end();
  const [ours, theirs] = [rest, bare].map((times) => (1000 * TAGS * ROWS) / percentile(times, 0.5));
  return [
    {
      work: 'Samples through REST, 20,000 a request',
      measured: `${whole((100 * ours) / theirs)}% of a bare upsert (${whole(ours)} against ${whole(theirs)} a second)`,
      target: '70%',
    },
  ];
}
