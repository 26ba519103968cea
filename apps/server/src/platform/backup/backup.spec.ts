import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { addWatchedPump, at, scoredUpTo } from '../../../test/plant.ts';
import { createDatabase, sql } from '../../../test/postgres.ts';
import { startQueryRelay } from '../../../test/query-relay.ts';
import { prodrome, startTestServer } from '../../../test/server.ts';

const folder = mkdtempSync(join(tmpdir(), 'prodrome-backup-'));
const file = join(folder, 'plant.backup');
afterAll(() => rmSync(folder, { recursive: true }));

/** A digest of each table, less the summary of samples and its marks, which are made again. */
async function contentOf(url: string) {
  const tables = await sql(
    url,
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'samples_hourly'`,
  );
  const digests = tables.map(
    ({ name }) =>
      `SELECT '${name}' AS name, count(*)::int, md5(string_agg(line, '' ORDER BY line)) FROM (SELECT (to_jsonb(t) - 'rolled_up_to' - 'changed_from')::text AS line FROM ${name} t) lines`,
  );
  return sql(url, `${digests.join(' UNION ALL ')} ORDER BY 1`);
}

let original: { url: string; pump: Awaited<ReturnType<typeof addWatchedPump>> };

beforeAll(async () => {
  const server = await startTestServer();
  try {
    await server.api.post('assets', { kind: 'site', name: 'Tab\there, \\N and\nnew line: 锅炉' });
    original = { url: server.databaseUrl, pump: await addWatchedPump(server.api) };
    await server.api.post('failure-log', {
      assetId: original.pump.asset.id,
      kind: 'failure',
      time: at(1_300),
    });
  } finally {
    await server.stop();
  }
  expect(await prodrome(original.url, 'backup', file)).toMatchObject({ code: 0 });
});

test('a backup moves through an embedded store to a server unchanged, and scoring goes on there', async () => {
  const [second, target] = [join(folder, 'second.backup'), await createDatabase()];
  expect(await prodrome('', 'restore', file, '--data-dir', join(folder, 'data'))).toMatchObject({ code: 0 });
  expect(await prodrome('', 'backup', second, '--data-dir', join(folder, 'data'))).toMatchObject({ code: 0 });
  expect(await prodrome(target, 'restore', second)).toMatchObject({ code: 0 });
  const content = await contentOf(original.url);
  expect(content).toContainEqual(expect.objectContaining({ name: 'samples', count: 5_600 }));
  expect(content).toContainEqual(expect.objectContaining({ name: 'failure_log', count: 1 }));
  expect(await contentOf(target)).toEqual(content);
  await expect(sql(target, 'DELETE FROM deployments')).rejects.toThrow(/kept for audit/);

  const server = await startTestServer({ env: { DATABASE_URL: target } });
  try {
    const samples = ['flow', 'new'].map((name) => ({
      tag: `${original.pump.prefix}.${name}`,
      time: at(1_400),
      value: 100,
    }));
    await server.api.post('samples', { samples });
    await scoredUpTo(server.api, original.pump.version, at(1_400));
    await server.api.post('assets', { kind: 'site', name: 'Later' });
    expect(await server.api.get('audit/verify')).toMatchObject({ ok: true });
  } finally {
    await server.stop();
  }
});

test('a file that is cut, altered, foreign or newer is refused and leaves the database empty', async () => {
  const whole = readFileSync(file);
  const wrongChecksum = Buffer.from(whole);
  wrongChecksum[whole.length - 6] ^= 1;
  const newer = gzipSync(
    Buffer.from(gunzipSync(whole).toString('latin1').replace('"format":1', '"format":9'), 'latin1'),
  );
  const rowLost = gzipSync(
    Buffer.from(gunzipSync(whole).toString('latin1').replace('"rows":5600', '"rows":5601'), 'latin1'),
  );
  const target = await createDatabase();
  for (const [bytes, message] of [
    [whole.subarray(0, whole.length >> 1), /damaged/],
    [wrongChecksum, /damaged/],
    [Buffer.from('time,a\n'), /not a Prodrome backup/],
    [rowLost, /damaged: the table "samples" has 5600 of its 5601 rows/],
    [newer, /newer Prodrome/],
  ] as const) {
    writeFileSync(join(folder, 'bad'), bytes);
    expect(await prodrome(target, 'restore', join(folder, 'bad'))).toEqual({
      code: 1,
      output: expect.stringMatching(message),
    });
  }
  expect(await sql(target, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('neither command overwrites anything', async () => {
  expect((await prodrome(original.url, 'restore', file)).output).toMatch(/not empty/);
  expect((await prodrome(original.url, 'backup', file)).output).toMatch(/already exists/);
});

test('a backup that reads fewer rows than a table holds fails, and leaves no file', async () => {
  const relay = await startQueryRelay(original.url, (text) =>
    text.replace('FROM "scores") TO STDOUT', 'FROM "scores" LIMIT 7) TO STDOUT'),
  );
  const outcome = await prodrome(relay.url, 'backup', join(folder, 'short')).finally(relay.close);
  expect(outcome).toEqual({
    code: 1,
    output: expect.stringMatching(/"scores" has \d+ rows, but 7 were read/),
  });
  expect(readdirSync(folder).filter((name) => name.startsWith('short'))).toEqual([]);
});
