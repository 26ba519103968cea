// npm run bench:server -- [CASE...] [--models 1000] [--trainings 300] [--samples 20000000]
// Runs on loopback, against a server and an embedded PostgreSQL of its own, with their default settings.
// With PRODROME_TEST_DATABASE_URL it makes its databases on that server instead, and drops them again.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startEmbeddedPostgres } from '../../apps/server/dist/platform/embedded/embedded-postgres.js';
import { createDatabase, sql } from '../../apps/server/test/postgres.ts';
import { type TestServer, startTestServer } from '../../apps/server/test/server.ts';
import { chart } from './chart.ts';
import { chunks } from './chunks.ts';
import { fleet } from './fleet.ts';
import { backfillHistory, importHistory, manyTags } from './history.ts';
import { ingest } from './ingest.ts';
import { lists } from './lists.ts';
import { scores } from './scores.ts';
import { training } from './training.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    models: { type: 'string', default: '1000' },
    trainings: { type: 'string', default: '300' },
    samples: { type: 'string', default: '20000000' },
  },
});
const CASES = {
  ingest,
  chart,
  fleet: (server: TestServer) => fleet(server, Number(values.models)),
  scores,
  chunks: (server: TestServer) => chunks(server, Number(values.models)),
  training: (server: TestServer) => training(server, Number(values.trainings), Number(values.models)),
  lists: (server: TestServer) => lists(server),
  'import-wide': (server: TestServer) => importHistory(server, 'wide', Number(values.samples)),
  'import-long': (server: TestServer) => importHistory(server, 'long', Number(values.samples)),
  'import-tags': manyTags,
  backfill: (server: TestServer) => backfillHistory(server, Number(values.samples)),
};

const folder = mkdtempSync(join(tmpdir(), 'prodrome-load-'));
const store = await startEmbeddedPostgres(folder);
const postgres = (process.env.PRODROME_TEST_POSTGRES = process.env.PRODROME_TEST_DATABASE_URL ?? store.url);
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
      PRODROME_TIDY_EVERY_MS: ['chart', 'scores'].includes(name) ? '3000' : '',
    };
    const server = await startTestServer({ env });
    try {
      for (const { work, measured, target } of await run(server))
        console.log(`| ${work} | ${measured} | ${target} |`);
    } finally {
      await server.stop();
      await sql(postgres, `DROP DATABASE ${new URL(env.DATABASE_URL).pathname.slice(1)} WITH (FORCE)`);
    }
  }
} finally {
  await stop();
}
