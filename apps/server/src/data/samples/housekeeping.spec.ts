import { eventually } from '../../../test/api.ts';
import { startTestServer } from '../../../test/server.ts';

test('a housekeeping step that fails is logged, and the others run', async () => {
  const env = { PRODROME_TIDY_EVERY_MS: '200', PRODROME_KEEP_SAMPLES_DAYS: '10' };
  const server = await startTestServer({ env });
  try {
    await server.sql(`
      CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''Not today''; END';
      CREATE TRIGGER refuse BEFORE DELETE ON marked_samples EXECUTE FUNCTION refuse()`);
    const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
    await server.api.post('samples', {
      samples: [30, 1].map((days) => ({ tag: 'T', time: daysAgo(days), value: days })),
    });
    await eventually(() => server.output().includes('Removing old samples failed: Not today'));
    await server.api.post('samples', { samples: [{ tag: 'T', time: daysAgo(2), value: 2 }] });
    await eventually(async () => (await server.sql('SELECT FROM samples_hourly WHERE max = 2')).length === 1);
  } finally {
    await server.stop();
  }
});
