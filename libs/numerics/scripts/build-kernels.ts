// Compiles assembly/ into dist/kernels.wasm. With --if-stale, only when a source is newer than that file.
import { globSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

const target = 'dist/kernels.wasm';
const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = [...globSync('assembly/*.ts'), 'src/simd/layout.ts'];

if (!process.argv.includes('--if-stale') || sources.some((file) => changedAt(file) > changedAt(target))) {
  const { main } = await import('assemblyscript/asc');
  // Renamed into place, since parallel test workers may be reading it.
  const draft = `dist/kernels-${process.pid}.wasm`;
  mkdirSync('dist', { recursive: true });
  // The two warnings are about 64-bit memory and about vectors crossing to JavaScript. Neither is used.
  const options = `-O3 --noAssert --runtime stub --enable simd,relaxed-simd,threads --use abort= --noExportMemory
    --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536 --disableWarning 112 --disableWarning 201`;
  const { error } = await main(['assembly/index.ts', '--outFile', draft, ...options.split(/\s+/)], {
    stderr: process.stderr,
  });
  if (error) throw error;
  renameSync(draft, target);
}
