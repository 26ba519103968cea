// Writes the current package's type declarations into dist/, for those who install it packed.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = '--noEmit false --noCheck --declaration --emitDeclarationOnly --incremental false';
const places = '--customConditions null --rootDir src --outDir dist';

execFileSync(process.execPath, [tsc, ...`${flags} ${places}`.split(' ')], { stdio: 'inherit' });
