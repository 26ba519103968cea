import { eventually } from '../../apps/server/test/api.ts';
import { addWatchedPump } from '../../apps/server/test/plant.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, percentile, timed, whole } from './measure.ts';

const [MINUTES, BATCH, SPIKE, TAGS] = [525_600, 52_560, 999, 20];
const START = Date.parse('2023-01-01T00:00:00Z');

async function medianMs(draw: () => Promise<number[]>, runs = 7): Promise<string> {
  const times = [];
  for (let run = 0; run < runs; run++) {
    times.push(
      await timed(async () => {
        if (!(await draw()).includes(SPIKE)) throw new Error('The spike was lost.');
      }),
    );
  }
  return `${whole(percentile(times, 0.5))} ms`;
}

async function sampleChart({ api, sql }: TestServer): Promise<Figure> {
  for (let first = 0; first < MINUTES; first += BATCH) {
    const samples = Array.from({ length: BATCH }, (_, row) => ({
      tag: 'year',
      time: new Date(START + (first + row) * 60_000).toISOString(),
      value: first + row === 300_001 ? SPIKE : Math.sin(row / 500),
    }));
    await api.post('samples', { samples });
  }
  const draw = async (): Promise<number[]> => (await api.get('samples/chart?tag=year')).max;
  await eventually(
    async () =>
      (
        await sql(
          `SELECT FROM tags WHERE name = 'year' AND changed_from IS NULL AND rolled_up_to > last_sample_at`,
        )
      ).length,
  );
  const summarised = await medianMs(draw);
  await sql(`UPDATE tags SET rolled_up_to = NULL WHERE name = 'year'`);
  return {
    work: 'A chart of one tag for a year at 1 min, spike kept',
    measured: `${summarised} (${await medianMs(draw)} before its hourly summary is made)`,
    target: '300 ms',
  };
}

/** The year's scores are written straight into the table: only reading them is measured. */
async function scoreChart({ api, sql }: TestServer): Promise<Figure> {
  const { version } = await addWatchedPump(api);
  await sql(`
    BEGIN;
    SELECT FROM watches FOR UPDATE;
    TRUNCATE scores_hourly;
    INSERT INTO scores SELECT '${version.id}', to_timestamp(${START / 1000} + 60 * n), CASE n WHEN 300001 THEN ${SPIKE} ELSE random() END,
      1, false, false, 0, 0, cells, cells, cells, array_fill(0, '{${TAGS}}')
    FROM generate_series(0, ${MINUTES - 1}) n, LATERAL array_fill(sin(n), '{${TAGS}}') cells;
    COMMIT;
    ANALYZE scores`);
  await eventually(async () => (await sql('SELECT FROM scores_hourly')).length > MINUTES / 60);
  const draw = async (): Promise<number[]> => (await api.get(`scores/chart?versionId=${version.id}`)).score;
  const summarised = await medianMs(draw);
  await sql('DELETE FROM watches; TRUNCATE scores_hourly');
  return {
    work: `A chart of a year's scores at 1 min, with 4 of ${TAGS} tags against expected`,
    measured: `${summarised} (${await medianMs(draw, 3)} before its hourly summary is made)`,
    target: '300 ms',
  };
}

export const chart = async (server: TestServer): Promise<Figure[]> => [
  await sampleChart(server),
  await scoreChart(server),
];
