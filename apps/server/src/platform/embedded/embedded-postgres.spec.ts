import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Api } from '../../../test/api.ts';
import { type TestServer, startTestServer } from '../../../test/server.ts';

// Private to its owner, as a home folder is: root's PostgreSQL cannot walk into it.
const folder = mkdtempSync(join(tmpdir(), 'prodrome-embedded-'));
const options = { args: ['--data-dir', folder], env: { DATABASE_URL: '', PRODROME_ADMIN_PASSWORD: '' } };
let server: TestServer;

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

test('the embedded store keeps its data through a kill, has one owner, and stops with Ctrl-C', async () => {
  server = await startTestServer(options);
  const password = readFileSync(join(folder, 'admin-password'), 'utf8').trim();
  expect(server.output()).not.toContain(password);
  expect((await new Api(server.url).send('POST', 'session', { username: 'admin', password })).status).toBe(
    200,
  );
  await server.api.post('assets', { kind: 'site', name: 'Kept' });
  await expect(startTestServer(options)).rejects.toThrow(/already running/);

  await server.stop('SIGKILL');
  server = await startTestServer(options);
  expect(await server.api.all('assets')).toMatchObject([{ name: 'Kept' }]);

  await server.stop('SIGINT');
  expect(server.child.exitCode).toBe(0);
  expect(existsSync(join(folder, 'postgres/data/postmaster.pid'))).toBe(false);
});

test('a folder that is named for PostgreSQL but lacks its programs is refused', async () => {
  const env = { ...options.env, PRODROME_POSTGRES_BIN: import.meta.dirname };
  await expect(startTestServer({ env })).rejects.toThrow(
    /PRODROME_POSTGRES_BIN: .* has no program named initdb/,
  );
});

test('a data folder of another major version is refused, with the version that it needs', async () => {
  const old = join(folder, 'old');
  mkdirSync(join(old, 'postgres/data'), { recursive: true });
  writeFileSync(join(old, 'postgres/data/PG_VERSION'), '14\n');
  writeFileSync(join(old, 'database-password'), 'unused');
  await expect(startTestServer({ ...options, args: ['--data-dir', old] })).rejects.toThrow(
    /was made by PostgreSQL 14, and .* has version \d\d\. /,
  );
});
