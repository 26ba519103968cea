import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../dist/platform/embedded/embedded-postgres.js';

async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

async function startOwn() {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-test-'));
  const store = await startEmbeddedPostgres(folder);
  await query(store.url, 'ALTER SYSTEM SET fsync = off');
  await query(store.url, 'SELECT pg_reload_conf()');
  return { url: store.url, stop: () => store.stop().then(() => rmSync(folder, { recursive: true })) };
}

/** The server is someone else's, so only this run's databases are dropped. */
function borrow(url) {
  const prefix = (process.env.PRODROME_TEST_PREFIX = `test_${randomBytes(4).toString('hex')}`);
  async function stop() {
    const own = await query(url, `SELECT datname FROM pg_database WHERE starts_with(datname, '${prefix}_')`);
    for (const { datname } of own) await query(url, `DROP DATABASE ${datname} WITH (FORCE)`);
  }
  return { url, stop };
}

/** One PostgreSQL serves the whole run; each test file makes its own database in it. */
export default async function setUp() {
  const native = process.env.PRODROME_TEST_DATABASE_URL;
  const store = native ? borrow(native) : await startOwn();
  process.env.PRODROME_TEST_POSTGRES = store.url;

  let stopped;
  globalThis.stopTestPostgres = () => (stopped ??= store.stop());
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => globalThis.stopTestPostgres().finally(() => process.exit(130)));
  }
}
