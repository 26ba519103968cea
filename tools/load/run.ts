// npm run bench:server -- [ingest] [chart] [fleet] [import-wide] [import-long] [import-tags] [backfill] [--models 1000] [--samples 20000000]
// Runs on loopback, against a server and an embedded PostgreSQL of its own, with their default settings.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startEmbeddedPostgres } from '../../apps/server/dist/platform/embedded/embedded-postgres.js';
import { createDatabase } from '../../apps/server/test/postgres.ts';
import { type TestServer, startTestServer } from '../../apps/server/test/server.ts';
import { chart } from './chart.ts';
import { fleet } from './fleet.ts';
import { backfillHistory, importHistory, manyTags } from './history.ts';
import { ingest } from './ingest.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { models: { type: 'string', default: '1000' }, samples: { type: 'string', default: '20000000' } },
});
const CASES = {
  ingest,
  chart,
  fleet: (server: TestServer) => fleet(server, Number(values.models)),
  'import-wide': (server: TestServer) => importHistory(server, 'wide', Number(values.samples)),
  'import-long': (server: TestServer) => importHistory(server, 'long', Number(values.samples)),
  'import-tags': manyTags,
  backfill: (server: TestServer) => backfillHistory(server, Number(values.samples)),
};

const folder = mkdtempSync(join(tmpdir(), 'prodrome-load-'));
const store = await startEmbeddedPostgres(folder);
process.env.PRODROME_TEST_POSTGRES = store.url;
const stop = (): Promise<void> => store.stop().then(() => rmSync(folder, { recursive: true }));
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => void stop().finally(() => process.exit(130)));

console.log('| Work | Measured | Target |\n|---|---|---|');
try {
  for (const [name, run] of Object.entries(CASES).filter(
    ([name]) => positionals.length === 0 || positionals.includes(name),
  )) {
    const env = {
      DATABASE_URL: await createDatabase(),
      PRODROME_SCORE_EVERY_MS: '',
      PRODROME_SETTLE_MS: '',
      PRODROME_TIDY_EVERY_MS: name === 'chart' ? '3000' : '',
    };
    const server = await startTestServer({ env });
    try {
      for (const { work, measured, target } of await run(server))
        console.log(`| ${work} | ${measured} | ${target} |`);
    } finally {
      await server.stop();
    }
  }
} finally {
  await stop();
}
