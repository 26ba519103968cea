// npm run package:verify -- [tarball|git]...
// Installs the package outside the checkout, and uses it there. The git URL gives the last commit.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { freePort } from '../../apps/server/src/platform/embedded/free-port.ts';
import { root } from '../bootstrap/prepare.mjs';

const PATIENCE_MS = 300_000;

/** As in a user's shell: without the checkout's npm settings, its Node, or a database meant for something else. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_config_(ignore_scripts|local_prefix)|DATABASE_URL|REDIS_URL|PRODROME_.*)$/i.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
};

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

const SOURCES: Record<string, (scratch: string) => string> = {
  tarball: (scratch) =>
    join(scratch, run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim()),
  git: () => `git+${pathToFileURL(root).href}#${run(root, 'git', 'rev-parse', 'HEAD').trim()}`,
};

function checkDetect(project: string, command: string): void {
  const lines = Array.from({ length: 700 }, (_, row) => {
    const load = Math.sin(row / 7);
    const temperature = 60 + 5 * load + 0.2 * Math.sin(row ** 2) + (row >= 650 ? 20 : 0);
    return [
      new Date(60_000 * row).toISOString(),
      load,
      2 * load + 0.1 * Math.cos(row ** 2),
      temperature,
    ].join();
  });
  writeFileSync(join(project, 'pump.csv'), ['time,Load,Flow,Bearing', ...lines].join('\n'));
  const summary = run(project, command, 'detect', '--train-rows', '600', '--data', 'pump.csv', '--quiet');
  if (!/Bearing +high/.test(summary)) throw new Error(`detect missed the hot bearing:\n${summary}`);
}

async function checkDemo(project: string, command: string): Promise<void> {
  const [port, token] = [await freePort(), randomBytes(24).toString('hex')];
  const server = spawn(
    command,
    ['serve', '--demo', '--port', String(port), '--data-dir', join(project, 'data')],
    {
      cwd: project,
      env: { ...env, PRODROME_ADMIN_TOKEN: token },
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  const exited = once(server, 'exit');
  const get = (path: string): Promise<string> =>
    fetch(`http://127.0.0.1:${port}${path}`, {
      headers: { authorization: `Bearer ${token}`, accept: 'text/html, */*' },
    }).then(
      (response) => response.text(),
      () => '',
    );
  try {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await get('/api/v1/incidents?limit=1')).includes('"contributions"')) {
      if (server.exitCode !== null || Date.now() > deadline) throw new Error('The demo raised no incident.');
      await sleep(1000);
    }
    if (!/<script/.test(await get('/'))) throw new Error('The pages are not served.');
  } finally {
    server.kill('SIGINT');
    await exited;
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
if (!names.every((name) => Object.hasOwn(SOURCES, name)))
  throw new Error('Name "tarball", "git" or neither.');
const scratch = mkdtempSync(join(tmpdir(), 'prodrome-package-'));
// Under root, PostgreSQL runs as another user, who must be able to reach its files.
chmodSync(scratch, 0o755);
try {
  for (const name of names) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    run(
      project,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      '--loglevel=error',
      // Only the git URL has anything to build.
      `--ignore-scripts=${name !== 'git'}`,
      SOURCES[name](scratch),
    );
    console.log(`${name}: installed`);
    const command = join(project, 'node_modules/.bin/prodrome');
    checkDetect(project, command);
    console.log(`${name}: detect found the fault`);
    await checkDemo(project, command);
    console.log(`${name}: the demo serves its pages and raised an incident`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
