// Runs on Node 20 before anything is installed, so it is plain JavaScript and imports no package.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findRuntime } from '../../apps/cli/bin/runtime.js';

export const root = join(dirname(fileURLToPath(import.meta.url)), '../..');

const BUILD_INPUTS = ['apps', 'libs', 'migrations', 'tools/build'];
const STAMP = join(root, 'node_modules/.prodrome-built');
const NOT_BUILD_INPUT = /^(node_modules|dist|test|\..*|.*\.spec\.ts)$/;

/**
 * Runs a command in the checkout with Node 24 first on the path, and exits if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const path = [dirname(findRuntime() ?? process.execPath), process.env.PATH].join(delimiter);
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, PATH: path, ...env },
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Finds a command of an installed package, to run with Node.
 * @param {string} name
 */
export function binOf(name) {
  const folder = join(root, 'node_modules', name);
  /** @type {{ bin: string | Record<string, string> }} */
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join('node_modules', name, typeof bin === 'string' ? bin : bin[name]);
}

/**
 * True when every package that a folder's lock file requires is there at its version.
 * @param {string} folder
 */
function isInstalled(folder) {
  const installedList = join(folder, 'node_modules/.package-lock.json');
  if (!existsSync(installedList)) return false;
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} */
  const packagesOf = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;
  const installed = packagesOf(installedList);
  return Object.entries(packagesOf(join(folder, 'package-lock.json'))).every(
    ([path, { version, optional, devOptional }]) =>
      !path.includes('node_modules') ||
      optional ||
      devOptional ||
      (path in installed && installed[path].version === version),
  );
}

export function installIfMissing() {
  if (isInstalled(root)) return;
  console.log('Installing packages. This happens once and takes about a minute.');
  run('npm', ['ci', '--include=dev', '--include=optional', '--loglevel=error']);
}

/** It is an unofficial build, so it has a lock file of its own and only those who ask get it. */
export function installTimescaleIfMissing() {
  const folder = 'tools/testing/timescale';
  if (isInstalled(join(root, folder))) return;
  console.log(`Installing TimescaleDB for the tests, in ${folder}.`);
  run('npm', ['ci', '--prefix', folder, '--ignore-scripts', '--loglevel=error']);
}

/**
 * Lists each build input with its size and time, and each build output folder.
 * @param {string} folder
 * @returns {string[]}
 */
function describeTree(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === 'dist') return [path];
    if (NOT_BUILD_INPUT.test(entry.name)) return [];
    if (entry.isDirectory()) return describeTree(path);
    const { size, mtimeMs } = statSync(path);
    return [`${path} ${size} ${mtimeMs}`];
  });
}

function fingerprint() {
  const lines = BUILD_INPUTS.flatMap((folder) => describeTree(join(root, folder)));
  return createHash('sha256').update(lines.join('\n')).digest('hex');
}

/** Nx decides what to rebuild. The stamp only saves its start-up time when nothing has changed. */
export function buildIfStale() {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint()) return;
  console.log('Building.');
  run(
    'node',
    [binOf('nx'), 'run-many', '-t', 'build', '--parallel=2', '--outputStyle=static-failures-only'],
    {
      NX_DAEMON: 'false',
      NX_ISOLATE_PLUGINS: 'false',
    },
  );
  writeFileSync(STAMP, fingerprint());
}

export function forgetBuild() {
  rmSync(STAMP, { force: true });
}
