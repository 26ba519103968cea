// Writes what the workspaces need from the registry into the root's package.json.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../bootstrap/prepare.mjs';
import { manifestOf, registryPackages } from './workspaces.mjs';

/** @type {(entries: [string, string][]) => Record<string, string>} */
const sorted = (entries) => Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b, 'en')));

const manifest = manifestOf(root);
// The copies of Node itself are the root's own.
const runtimes = Object.entries(manifest.optionalDependencies ?? {}).filter(([name]) =>
  /^node-(bin-)?(darwin|linux|win)-/.test(name),
);
manifest.dependencies = sorted(Object.entries(registryPackages('dependencies')));
manifest.optionalDependencies = sorted([
  ...runtimes,
  ...Object.entries(registryPackages('optionalDependencies')),
]);
writeFileSync(join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
run('npm', ['install', '--prefer-offline', '--loglevel=error']);
