import { NEEDED_NODE } from '../../apps/cli/bin/runtime.js';
import { buildIfStale, forgetBuild, installIfMissing, run } from './prepare.mjs';

installIfMissing();
buildIfStale();
// What is written to dist/ from here on has source maps, and must not be taken for a build.
forgetBuild();
if (parseInt(process.versions.node, 10) >= NEEDED_NODE) await import('../dev/run.ts');
else run('node', ['tools/dev/run.ts', ...process.argv.slice(2)]);
