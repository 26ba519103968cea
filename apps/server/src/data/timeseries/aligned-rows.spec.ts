import { alignSamples } from '@prodrome/engine';
import { createRandom } from '@prodrome/numerics';
import fc from 'fast-check';
import type { DataSource } from 'typeorm';
import { openDatabase } from '../../../dist/platform/database/data-source.js';
import { createDatabase } from '../../../test/postgres.ts';
import { readUnmutedRows } from './aligned-rows.ts';

const [START, SPAN] = [Date.parse('1999-12-31T23:00:00Z'), 7_200_000];
const random = createRandom(3);

/** A fast tag, a slow one and a sparse one, at uneven times and with bad samples. Whole values add up exactly. */
const SERIES = [2_000, 60_000, 900_000].map((pace) => {
  const times: number[] = [];
  for (let time = START; time < START + SPAN; time += 1 + Math.round(pace * Math.abs(random.normal())))
    times.push(
      random.normal() > 1 && time % 60_000 > 59_000 ? (time = Math.ceil(time / 60_000) * 60_000) : time,
    );
  const values = times.map(() => (random.normal() > 1.3 ? NaN : Math.round(100 * random.normal()) + 0));
  return { times: Float64Array.from(times), values: Float64Array.from(values) };
});

let database: DataSource;
beforeAll(async () => {
  database = await openDatabase(await createDatabase(), 1);
  for (const [id, { times, values }] of SERIES.entries())
    await database.query(
      `INSERT INTO samples (tag_id, time, value)
       SELECT $1, time, nullif(value, 'NaN') FROM unnest($2::timestamptz[], $3::float8[]) AS s(time, value)`,
      [id, Array.from(times, (time) => new Date(time)), [...values]],
    );
});
afterAll(() => database.destroy());

const tag = fc.record({ staleAfterMs: fc.constantFrom(0, 300_000, 86_400_000), isAveraged: fc.boolean() });
const request = fc.record({
  tags: fc.tuple(tag, tag, tag),
  intervalMs: fc.constantFrom(1_000, 60_000, 600_000),
  from: fc.integer({ min: START - 600_000, max: START + SPAN }),
  lengthMs: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: SPAN })),
});

async function expectEnginesRows({ tags: given, intervalMs, from, lengthMs }: any, copies: number) {
  const tags = given.map((own: object, id: number) => ({ ...own, id, name: `T${id}`, unit: '' }));
  const to = Math.ceil((from + lengthMs) / intervalMs) * intervalMs;
  const series = tags.map((own: any) => ({ ...own, tag: own.name, ...SERIES[own.id] }));
  const idle = { tags: [{ id: 9, name: 'None', unit: '', staleAfterMs: 0 }], from };
  const models = [{ tags, from }, ...new Array(copies).fill(idle)];
  const [read] = await readUnmutedRows(database.manager, models, to, intervalMs);
  expect(read).toEqual(alignSamples({ series, from, to, intervalMs }));
}

test('any stretch of rows is what the engine makes of all the samples', () =>
  fc.assert(
    fc.asyncProperty(request, (given) => expectEnginesRows(given, 0)),
    { seed: 19, numRuns: 150 },
  ));

test('and so it is among so many models that a fast tag takes several reads', () =>
  fc.assert(
    fc.asyncProperty(request, (given) => expectEnginesRows(given, 2_500)),
    { seed: 20, numRuns: 12 },
  ));
