// Runs the queue's tests again with Redis behind it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startRedis } from './redis.ts';

const QUEUE_TESTS = ['apps/server/src/jobs/', 'apps/server/src/scoring/scoring'];

const redis = await startRedis();
const jest = spawn('node', ['tools/bootstrap/test.mjs', ...QUEUE_TESTS], {
  stdio: 'inherit',
  env: { ...process.env, PRODROME_TEST_REDIS: redis.url },
});
const [code] = await once(jest, 'exit');
await redis.stop();
process.exitCode = code ?? 1;
