#!/usr/bin/env node
// The package's command. `npx prodrome` comes here in a checkout too, where the workspace is fresher than its copy.
import { existsSync } from 'node:fs';

const entry = ['../../apps/cli/bin/prodrome.js', '../../dist/node_modules/@prodrome/cli/bin/prodrome.js']
  .map((path) => new URL(path, import.meta.url))
  .find((url) => existsSync(url));

if (entry) {
  await import(entry.href);
} else {
  console.error(
    'This copy of Prodrome was packed without being built, as happens when install scripts are turned off.\n' +
      'Run "npm run package" in a checkout, and install the file that it makes.',
  );
  process.exitCode = 1;
}
