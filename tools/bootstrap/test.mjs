import { binOf, buildIfStale, installIfMissing, run } from './prepare.mjs';

installIfMissing();
buildIfStale();
run('node', [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  binOf('jest'),
  ...process.argv.slice(2),
]);
