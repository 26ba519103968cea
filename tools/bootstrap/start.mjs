import { launch } from '../../apps/cli/bin/launch.js';
import { buildIfStale, installIfMissing } from './prepare.mjs';

installIfMissing();
buildIfStale();
await launch(['serve', '--demo', ...process.argv.slice(2)]);
