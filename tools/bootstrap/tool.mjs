// Runs Node with these arguments, once all is built. A shell that had looked for `node` before the install would
// go on using the system's, which may be too old.
import { buildIfStale, installIfMissing, run } from './prepare.mjs';

installIfMissing();
buildIfStale();
run('node', process.argv.slice(2));
