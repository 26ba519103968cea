// Turns the current package's src/ into dist/. Types are checked apart, by `npm run typecheck`.
import { transformFile } from '@swc/core';
import { globSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const configFile = join(import.meta.dirname, '../../.swcrc');
// Not in .swcrc, which Jest shares: there the imports must keep their .ts endings.
const jsc = { target: 'es2024', rewriteRelativeImportExtensions: true } as const;

async function transpile(file: string): Promise<void> {
  const { code } = await transformFile(join('src', file), {
    configFile,
    swcrc: false,
    jsc,
  });
  const target = join('dist', file.replace(/\.ts$/, '.js'));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, code);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all(globSync('**/*.ts', { cwd: 'src', exclude: ['**/*.spec.ts', '**/*.d.ts'] }).map(transpile));
