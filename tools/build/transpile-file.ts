import { transformFile } from '@swc/core';
import { globSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const configFile = join(import.meta.dirname, '../../.swcrc');
// Not in .swcrc, which Jest shares: there the imports must keep their .ts endings.
const jsc = { target: 'es2024', rewriteRelativeImportExtensions: true } as const;

/** A package's source files, relative to its src/. */
export const sourcesOf = (folder: string): string[] =>
  globSync('**/*.ts', { cwd: join(folder, 'src'), exclude: ['**/*.spec.ts', '**/*.d.ts'] });

export const outputOf = (folder: string, file: string): string =>
  join(folder, 'dist', file.replace(/\.ts$/, '.js'));

export async function transpileFile(folder: string, file: string, withSourceMap = false): Promise<void> {
  const { code } = await transformFile(join(folder, 'src', file), {
    configFile,
    swcrc: false,
    jsc,
    sourceMaps: withSourceMap && 'inline',
  });
  const target = outputOf(folder, file);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, code);
}
