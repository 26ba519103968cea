import { binOf, buildIfStale, installIfMissing, installTimescaleIfMissing, run } from './prepare.mjs';

installIfMissing();
if (process.env.PRODROME_TEST_TIMESCALE) installTimescaleIfMissing();
buildIfStale();
run('node', [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  binOf('jest'),
  ...process.argv.slice(2),
]);
