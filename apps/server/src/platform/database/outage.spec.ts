import { eventually } from '../../../test/api.ts';
import { startDatabaseRelay } from '../../../test/database-relay.ts';
import { addWatchedPump } from '../../../test/plant.ts';
import { createDatabase } from '../../../test/postgres.ts';
import { startTestServer } from '../../../test/server.ts';

test('an API and a worker outlive a database that ends connections as it accepts them', async () => {
  const relay = await startDatabaseRelay(await createDatabase());
  const start = (role: string) => startTestServer({ env: { DATABASE_URL: relay.url, PRODROME_ROLE: role } });
  const [front, worker] = await Promise.all([start('api'), start('worker')]);
  const readiness = async () => (await fetch(`${front.url}/readyz`)).status;
  const ended = () => [front, worker].filter(({ child }) => child.exitCode !== null);
  try {
    relay.fail();
    // This is also the API's first use of the queue.
    const during = await readiness().catch(() => 'no answer');
    await eventually(async () => relay.endedOnArrival >= 20 || ended().length > 0);
    relay.recover();
    expect(ended().map((server) => server.output())).toEqual([]);
    expect(during).toBe(503);

    await eventually(async () => (await readiness()) === 200);
    const { model } = await addWatchedPump(front.api);
    expect(await front.api.all(`incidents?modelId=${model.id}`)).toHaveLength(1);
  } finally {
    await Promise.all([front.stop(), worker.stop()]);
    relay.close();
  }
});
