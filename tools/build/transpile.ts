// Turns the current package's src/ into dist/. Types are checked apart, by `npm run typecheck`.
import { rmSync } from 'node:fs';
import { sourcesOf, transpileFile } from './transpile-file.ts';

rmSync('dist', { recursive: true, force: true });
await Promise.all(sourcesOf('.').map((file) => transpileFile('.', file)));
