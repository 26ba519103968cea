// Runs the demo and restarts it when its source changes. Vite serves the pages. Flags go to `prodrome serve`.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { root } from '../bootstrap/prepare.mjs';
import { LiveBuild, WATCHED } from './live-build.ts';

/** An editor or a checkout changes several files at once. */
const SETTLE_MS = 150;
const ORPHAN_CHECK_MS = 500;

const { values } = parseArgs({ strict: false, options: { port: { type: 'string' } } });
const serverUrl = `http://127.0.0.1:${String(values.port ?? process.env.PRODROME_PORT ?? 4650)}`;
const flags = process.argv.slice(2).filter((flag) => flag !== '--inspect');
const nodeFlags = ['--enable-source-maps', ...(values.inspect ? ['--inspect'] : [])];

const build = new LiveBuild();
let server: ChildProcess | undefined;
let isEnding = false;

async function stopServer(): Promise<void> {
  if (server?.kill()) await once(server, 'exit');
  server = undefined;
}

async function refresh(): Promise<void> {
  try {
    if (isEnding || (!(await build.update()) && server)) return;
  } catch (error) {
    return console.error(`${(error as Error).message}\nWaiting for a change.`);
  }
  if (server) console.log('\nRestarting the server.');
  await stopServer();
  const command = join(root, 'apps/cli/bin/prodrome.js');
  server = spawn(process.execPath, [...nodeFlags, command, 'serve', '--demo', ...flags], {
    stdio: 'inherit',
  });
  server.on('exit', (code) => {
    server = undefined;
    if (code && !isEnding) console.error('The server stopped. Waiting for a change.');
  });
}

process.env.PRODROME_URL = serverUrl;
const pages = await createServer({
  root: join(root, 'apps/web'),
  clearScreen: false,
  css: { devSourcemap: true },
  server: { host: '127.0.0.1', proxy: { '/graphql': { target: serverUrl, ws: true } } },
});
await pages.listen();
console.log(`The pages, with live reload, are at ${pages.resolvedUrls?.local[0]}`);

let work = refresh();
let timer: NodeJS.Timeout | undefined;
pages.watcher.add(WATCHED).on('all', (_event, path) => {
  if (!WATCHED.some((folder) => path.startsWith(folder))) return;
  clearTimeout(timer);
  timer = setTimeout(() => (work = work.then(refresh)), SETTLE_MS);
});

async function end(): Promise<void> {
  if (isEnding) return;
  isEnding = true;
  await work;
  await Promise.all([stopServer(), pages.close()]);
  process.exit(0);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void end());
// npm's shell may die of a signal without passing it on.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && void end(), ORPHAN_CHECK_MS);
