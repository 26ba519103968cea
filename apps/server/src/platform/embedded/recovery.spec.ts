import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Api, eventually } from '../../../test/api.ts';
import { at } from '../../../test/plant.ts';
import { ADMIN_PASSWORD, type TestServer, prodrome, startTestServer } from '../../../test/server.ts';
import { sql } from '../../../test/postgres.ts';

const root = mkdtempSync(join(tmpdir(), 'prodrome-recovery-'));
const [original, copy] = [join(root, 'original'), join(root, 'copy')];
const options = { args: ['--data-dir', original], env: { DATABASE_URL: '' } };
let server: TestServer;

const pidFile = (folder: string) => join(folder, 'postgres/data/postmaster.pid');
const recorded = () => readFileSync(pidFile(original), 'utf8').split('\n');
const inDatabase = (text: string) =>
  sql(
    `postgres://prodrome:${readFileSync(join(original, 'database-password'))}@127.0.0.1:${recorded()[3]}/postgres`,
    text,
  );
const write = (tag: string) =>
  server.api.send('POST', 'samples', { samples: [{ tag, time: at(0), value: 1 }] });
const stored = (tag: string) => eventually(async () => (await write(tag)).status < 300);
const timesLogged = (text: string) => server.output().split(text).length - 1;

beforeAll(async () => {
  server = await startTestServer(options);
});
afterAll(async () => {
  await server.stop();
  rmSync(root, { recursive: true });
});

test('a killed database is started again, as often as it takes, and its folder stays taken meanwhile', async () => {
  await stored('before');
  const configuration = join(original, 'postgres/data/postgresql.conf');
  renameSync(configuration, `${configuration}.away`);
  const restarts = timesLogged('is running again');
  try {
    process.kill(Number(recorded()[0]), 'SIGKILL');
    await eventually(() => timesLogged('could not start') >= 2);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(503);
    await expect(startTestServer(options)).rejects.toThrow(/already running/);
  } finally {
    renameSync(`${configuration}.away`, configuration);
  }
  await eventually(() => timesLogged('is running again') > restarts);
  await stored('after');
  expect(await server.api.all('samples?tag=before')).toHaveLength(1);
  const { jobId } = await server.api.upload('late.csv', `time,imported\n${at(0)},1\n${at(1)},2`);
  await server.api.result(jobId);
});

test('after PostgreSQL has recovered from a crash, a second server is still refused, and stops nothing', async () => {
  const [postmaster] = recorded();
  const [{ pid }] = await inDatabase(`SELECT pid FROM pg_stat_activity WHERE backend_type = 'walwriter'`);
  process.kill(pid, 'SIGKILL');
  await eventually(() =>
    inDatabase(`SELECT FROM pg_stat_activity WHERE pid = ${pid}`).then(
      (rows) => rows.length === 0,
      () => false,
    ),
  );
  await expect(startTestServer(options).then((second) => second.stop())).rejects.toThrow(/already running/);
  await stored('recovered');
  expect(recorded()[0]).toBe(postmaster);
});

test('a copy of a running folder is a database of its own, whatever its pid file says', async () => {
  await stored('copied');
  // Held still, so that the copy is of one moment.
  server.child.kill('SIGSTOP');
  try {
    await inDatabase('CHECKPOINT');
    execFileSync('cp', ['-a', original, copy]);
  } finally {
    server.child.kill('SIGCONT');
  }
  const lines = recorded();
  const resetCopy = async () =>
    expect(await prodrome('', 'reset-password', '--data-dir', copy)).toEqual({
      code: 0,
      output: expect.stringMatching(/new password/),
    });
  await resetCopy();
  const signIn = await new Api(server.url).send('POST', 'session', {
    username: 'admin',
    password: ADMIN_PASSWORD,
  });
  expect([signIn.status, recorded()[0]]).toEqual([200, lines[0]]);

  // After a power cut the file may be empty, or its pid another process's, even with another service on its port.
  const bystander = spawn('sleep', ['100'], process.getuid?.() === 0 ? { uid: 65534 } : {});
  try {
    for (const stale of [
      '',
      lines.with(0, `${bystander.pid}`).with(3, new URL(server.url).port).join('\n'),
    ]) {
      writeFileSync(pidFile(copy), stale);
      await resetCopy();
    }
    expect(bystander.signalCode).toBeNull();
  } finally {
    bystander.kill();
  }
});
