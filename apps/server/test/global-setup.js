import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../dist/platform/embedded/embedded-postgres.js';

/** One PostgreSQL serves the whole run; each test file makes its own database in it. */
export default async function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-test-'));
  const store = await startEmbeddedPostgres(folder);
  const client = new pg.Client(store.url);
  await client.connect();
  await client.query('ALTER SYSTEM SET fsync = off');
  await client.query('SELECT pg_reload_conf()');
  await client.end();
  process.env.PRODROME_TEST_POSTGRES = store.url;

  let stopped;
  globalThis.stopTestPostgres = () =>
    (stopped ??= store.stop().then(() => rmSync(folder, { recursive: true })));
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => globalThis.stopTestPostgres().finally(() => process.exit(130)));
  }
}
