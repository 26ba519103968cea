import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually } from '../../../test/api.ts';
import { at } from '../../../test/plant.ts';
import { sql } from '../../../test/postgres.ts';
import { type TestServer, startTestServer } from '../../../test/server.ts';
import { toProblem } from '../http/problem.ts';
import { levelOf } from './disk-space.ts';

const [MB, GB] = [1e6, 1e9];
const sample = (row: number) => ({ samples: [{ tag: 'T', time: at(row), value: 1 }] });

test.each([
  [16 * MB, 100 * GB, 'full'],
  [400 * MB, 1 * GB, 'low'],
  [4 * GB, 50 * GB, 'low'],
  [6 * GB, 50 * GB, 'enough'],
  [11 * GB, 4_000 * GB, 'enough'],
])('%d bytes free of %d are %s', (free, total, level) => expect(levelOf(free, total)).toBe(level));

test('a database that refuses connections on a full disk has the disk named', () => {
  const refused = new Error('connect ECONNREFUSED');
  const statusAt = (level: 'low' | 'full') =>
    toProblem(refused, { space: () => ({ level, freeBytes: 0 }) }).status;
  expect([statusAt('low'), statusAt('full')]).toEqual([500, 507]);
});

test("a database server's full disk is named in a refusal and in a failed import", async () => {
  const server = await startTestServer();
  try {
    await server.sql(`
      CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
      CREATE TRIGGER no_space BEFORE INSERT ON tags EXECUTE FUNCTION no_space()`);
    const full = expect.stringMatching(/disk is full/);
    expect((await server.api.send('POST', 'samples', sample(0))).body).toMatchObject({
      status: 507,
      detail: full,
    });
    const { jobId } = await server.api.upload('a.csv', `time,T\n${at(0)},1\n${at(1)},2`);
    expect(await server.api.ended(jobId)).toMatchObject({ status: 'failed', error: full });
  } finally {
    await server.stop();
  }
});

describe('on a small disk', () => {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-disk-'));
  const mount = (): boolean =>
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=160m', 'tmpfs', folder]).status === 0;
  const unmount = () => spawnSync('umount', [folder]);
  const canMount = mount();
  if (canMount) unmount();
  else process.stderr.write('Skipped the test of a full disk: it takes the right to mount a file system.\n');
  rmSync(folder, { recursive: true });

  (canMount ? test : test.skip)(
    'it warns, refuses by name when full, and carries on when there is room',
    async () => {
      const options = { args: ['--data-dir', folder], env: { DATABASE_URL: '' } };
      const filler = join(folder, 'filler');
      const fill = () => {
        const { bavail, bsize } = statfsSync(folder);
        expect(() => writeFileSync(filler, Buffer.alloc(bavail * bsize + MB))).toThrow(/ENOSPC/);
      };
      let server: TestServer | undefined;
      mkdirSync(folder);
      mount();
      try {
        const { api, output } = (server = await startTestServer(options));
        await api.post('samples', sample(0));
        expect(await api.get('/readyz')).toEqual({
          status: 'ok',
          warning: expect.stringMatching(/nearly full: \d+ MB/),
        });
        expect(await api.get('/metrics')).toMatch(/^prodrome_disk_free_bytes \d+$/m);
        expect(output()).toMatch(/nearly full/);

        const port = readFileSync(join(folder, 'postgres/data/postmaster.pid'), 'utf8').split('\n')[3];
        const url = `postgres://prodrome:${readFileSync(join(folder, 'database-password'))}@127.0.0.1:${port}/postgres`;
        fill();
        // It needs a new file of write-ahead log, and stops for the lack of it.
        await eventually(async () => {
          await sql(url, `SELECT pg_logical_emit_message(true, '', ''), pg_switch_wal()`).catch(
            () => undefined,
          );
          return /could not start .* the disk is full/.test(output());
        });
        const full = expect.stringMatching(/disk is full/);
        expect((await api.send('POST', 'samples', sample(1))).body).toMatchObject({
          status: 507,
          detail: full,
        });
        expect((await api.send('GET', '/readyz')).body).toMatchObject({ status: 503, detail: full });

        rmSync(filler);
        await eventually(async () => (await api.send('POST', 'samples', sample(1))).status < 300);
        expect(await api.all('samples?tag=T')).toHaveLength(2);

        await server.stop();
        fill();
        await expect(startTestServer(options)).rejects.toThrow(/exited with 1:\n.*the disk is full/);
      } finally {
        await server?.stop();
        unmount();
        rmSync(folder, { recursive: true });
      }
    },
  );
});
