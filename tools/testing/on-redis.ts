// Runs the queue's tests again with Redis behind it, and some of the server's on Redis and TimescaleDB.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buildIfStale, installIfMissing, installTimescaleIfMissing } from '../bootstrap/prepare.mjs';
import { startRedis } from './redis.ts';

const QUEUE_TESTS = ['apps/server/src/core/jobs/', 'apps/server/src/monitoring/scoring/scoring'];
/** They read and rewrite samples and scores. None holds two transactions open, which this TimescaleDB cannot. */
const TIMESCALE_TESTS = ['incidents/review/review.spec', 'incidents/recording/late-data.spec'];

// Now, or both runs would build at once.
installIfMissing();
installTimescaleIfMissing();
buildIfStale();
const redis = await startRedis();

async function passes(tests: string[], env: Record<string, string>): Promise<boolean> {
  const jest = spawn('node', ['tools/bootstrap/test.mjs', ...tests], {
    stdio: 'inherit',
    env: { ...process.env, PRODROME_TEST_REDIS: redis.url, ...env },
  });
  return (await once(jest, 'exit'))[0] === 0;
}

const outcomes = await Promise.all([
  passes(QUEUE_TESTS, { PRODROME_TEST_TIMESCALE: '' }),
  passes(TIMESCALE_TESTS, { PRODROME_TEST_TIMESCALE: '1' }),
]);
await redis.stop();
process.exitCode = outcomes.every(Boolean) ? 0 : 1;
