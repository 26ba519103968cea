import { buildIfStale, installIfMissing, run } from './prepare.mjs';

installIfMissing();
buildIfStale();
run('node', ['tools/manual/example.ts']);
