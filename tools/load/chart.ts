import { eventually } from '../../apps/server/test/api.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Figure, percentile, timed, whole } from './measure.ts';

const [MINUTES, BATCH] = [525_600, 52_560];
export const SPIKE = 999;
const START = Date.parse('2023-01-01T00:00:00Z');

export async function medianMs(draw: () => Promise<number[]>): Promise<string> {
  const times = [];
  for (let run = 0; run < 7; run++) {
    times.push(
      await timed(async () => {
        if (!(await draw()).includes(SPIKE)) throw new Error('The spike was lost.');
      }),
    );
  }
  return `${whole(percentile(times, 0.5))} ms`;
}

export async function chart({ api, sql }: TestServer): Promise<Figure[]> {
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
  return [
    {
      work: 'A chart of one tag for a year at 1 min, spike kept',
      measured: `${summarised} (${await medianMs(draw)} before its hourly summary is made)`,
      target: '300 ms',
    },
  ];
}
