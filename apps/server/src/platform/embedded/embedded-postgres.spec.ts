import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { Api } from '../../../test/api.ts';
import { type TestServer, startTestServer } from '../../../test/server.ts';
import { postgresBinaries } from './binaries.ts';

// Private to its owner, as a home folder is: root's PostgreSQL cannot walk into it.
const folder = mkdtempSync(join(tmpdir(), 'prodrome-embedded-'));
const options = {
  args: ['--data-dir', folder],
  env: { DATABASE_URL: '', PRODROME_ADMIN_PASSWORD: '', PRODROME_POSTGRES_BIN: '' },
};
let server: TestServer | undefined;

afterEach(() => server?.stop());
afterAll(() => rmSync(folder, { recursive: true }));

test('the embedded store keeps its data through a kill, has one owner, and stops with Ctrl-C', async () => {
  // As release 0.1.0 made its folders. The next start names no build, and must not take the machine's other version.
  server = await startTestServer({ ...options, env: { ...options.env, PRODROME_POSTGRES_BIN: 'npm' } });
  expect(server.output()).toMatch(/runs on PostgreSQL 18\S* from the third-party npm package/);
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

  server = await startTestServer(options);
  expect(server.output()).toMatch(/runs on PostgreSQL 18/);
  expect(await server.api.all('assets')).toMatchObject([{ name: 'Kept' }]);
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
    /was made by PostgreSQL 14, .* Install version 14, /,
  );
});

describe('with several versions on the PATH', () => {
  const machine = mkdtempSync(join(tmpdir(), 'prodrome-programs-'));
  const environment = { ...process.env };

  function install(version: string, programs = ['initdb', 'pg_ctl', 'postgres']): string {
    const bin = join(machine, version);
    mkdirSync(bin);
    for (const name of programs)
      writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
    return bin;
  }

  beforeAll(() => chmodSync(machine, 0o755));
  beforeEach(() => void delete process.env.PRODROME_POSTGRES_BIN);
  afterEach(() => void (process.env = { ...environment }));
  afterAll(() => rmSync(machine, { recursive: true }));

  test('a new folder takes the first that is whole and new enough, and an old folder its own', () => {
    const clientOnly = install('97.0', ['initdb', 'pg_ctl']);
    process.env.PATH = [install('14.9'), clientOnly, install('96.1'), install('95.2')].join(delimiter);
    expect(postgresBinaries().name).toMatch(/^PostgreSQL 96\.1 from .*96\.1$/);
    expect([postgresBinaries(95).major, postgresBinaries(18).major]).toEqual([95, 18]);
  });

  test('one that is named but too old makes no folder', async () => {
    const env = { ...options.env, PRODROME_POSTGRES_BIN: install('13.4') };
    await expect(startTestServer({ env })).rejects.toThrow(/PostgreSQL 13\.4 from .* is too old/);
  });
});
